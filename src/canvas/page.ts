import type cytoscape from 'cytoscape';
import { maximum } from '../model/collections.ts';
import type { LiveTask } from '../model/live-task.ts';
import { arranged, createGraph, draw } from './board-view.ts';
import { askForText, element, fillDrawer, messageOf } from './elements.ts';
import { loadLayout, saveLayout } from './layout-memory.ts';
import type { Payload } from './payload.ts';
import { Stage } from './stage.ts';

// The script of the HTML canvas: it ties the controls to the stage and the graph.

const HINT =
  'To link, select a prerequisite and Shift-click what waits for it, or drag with the right button. ◉ can start now.';
const KEYS = new Map(
  Object.entries({
    a: 'add',
    d: 'done',
    x: 'delete',
    Delete: 'delete',
    m: 'modify',
    l: 'link',
    u: 'undo',
    '^z': 'undo',
    '^Z': 'redo',
    '^y': 'redo',
  }),
);

const payload: Payload = JSON.parse(element('payload', HTMLScriptElement).text);
const stage = new Stage(payload);
const container = element('graph', HTMLElement);
const graph = createGraph(container);
const { positions, shelved, viewport } = loadLayout(payload.name);
/** The prerequisite of the link that is being drawn. */
let linkFrom: string | undefined;

const tasksOf = (uuids: readonly string[]): LiveTask[] => uuids.flatMap((uuid) => stage.scope.board.find(uuid) ?? []);
const selected = (): LiveTask[] => tasksOf(graph.nodes(':selected').map((node) => node.id()));
const save = (): boolean =>
  saveLayout(payload.name, { positions, shelved, viewport: { zoom: graph.zoom(), pan: graph.pan() } });

function showControls(message = HINT): void {
  const canEdit = selected().length > 0 && selected().every((task) => stage.isEditable(task));
  const enabled = {
    add: payload.editable !== undefined,
    done: canEdit,
    delete: canEdit || graph.edges(':selected').nonempty(),
    modify: canEdit,
    link: canEdit && selected().length === 1,
    shelve: selected().length > 0,
    undo: stage.can('undo'),
    redo: stage.can('redo'),
    copy: stage.changes.length > 0,
  };
  for (const [id, isEnabled] of Object.entries(enabled)) element(id, HTMLButtonElement).disabled = !isEnabled;
  element('status', HTMLElement).textContent = message;
}

function show(message?: string): void {
  draw(graph, stage, positions);
  fillDrawer(
    stage.scope.board.tasks.filter(({ uuid }) => !positions.has(uuid)),
    (uuid) => act(() => place([uuid])),
  );
  element('commands', HTMLTextAreaElement).value = stage.commands;
  showControls(message);
  save();
}

/** Runs an action, and shows its outcome or the reason why it failed. */
function act(action: () => unknown): void {
  try {
    const message = action();
    show(typeof message === 'string' ? message : undefined);
  } catch (error) {
    show(`✗ ${messageOf(error)}`);
  }
}

/** Lays tasks out below all that is there. */
function layOut(uuids: readonly string[]): void {
  const top = positions.size === 0 ? 0 : maximum([...positions.values()].map(({ y }) => y)) + 70;
  for (const [uuid, position] of arranged(tasksOf(uuids), stage, top)) positions.set(uuid, position);
}

function place(uuids: readonly string[]): void {
  layOut(uuids);
  for (const uuid of uuids) shelved.delete(uuid);
  show();
  fit();
}

function fit(): void {
  graph.fit(undefined, 50);
  if (graph.zoom() > 1.2) graph.zoom(1.2).center();
}

function toggleLink(from: string | undefined, to: string): void {
  const [prerequisite, dependant] = tasksOf([from ?? '', to]);
  linkFrom = undefined;
  if (prerequisite && dependant && prerequisite !== dependant) stage.toggleLink(prerequisite, dependant);
}

const ACTIONS: Readonly<Record<string, () => unknown>> = {
  add: () =>
    askForText('New tasks, one a line: description +tag project:… due:…', true, (text) => place(stage.add(text))),
  done: () => stage.finish(selected(), 'completed'),
  delete() {
    for (const edge of graph.edges(':selected').toArray()) toggleLink(edge.source().id(), edge.target().id());
    stage.finish(selected(), 'deleted');
  },
  modify: () =>
    askForText('Modify: +tag -tag project:… due:… or a new description', false, (text) => {
      stage.modify(selected(), text);
      show();
    }),
  link() {
    linkFrom = selected()[0]?.uuid;
    return 'Now click the task that waits for this one. Esc cancels.';
  },
  shelve() {
    for (const { uuid } of selected()) if (positions.delete(uuid)) shelved.add(uuid);
  },
  undo: () => stage.step('undo'),
  redo: () => stage.step('redo'),
  arrange() {
    const uuids = [...positions.keys()];
    positions.clear();
    place(uuids);
  },
  copy() {
    element('commands', HTMLTextAreaElement).select();
    navigator.clipboard.writeText(stage.commands).then(
      () => showControls('Copied. Paste the commands into a terminal.'),
      () => showControls('The browser would not copy. The commands are selected: press Ctrl+C.'),
    );
  },
};

for (const [id, action] of Object.entries(ACTIONS)) element(id, HTMLButtonElement).onclick = () => act(action);
element('search', HTMLInputElement).oninput = () => show();
document.onkeydown = (event) => {
  if (event.target instanceof HTMLInputElement || element('dialog', HTMLDialogElement).open) return;
  if (event.key === 'Escape') act(() => toggleLink(undefined, ''));
  const id = KEYS.get(`${event.ctrlKey || event.metaKey ? '^' : ''}${event.key}`);
  if (id === undefined) return;
  event.preventDefault();
  element(id, HTMLButtonElement).click();
};
container.ondragover = (event) => event.preventDefault();
container.ondrop = (event) => {
  event.preventDefault();
  const { left, top } = container.getBoundingClientRect();
  const position = {
    x: (event.clientX - left - graph.pan().x) / graph.zoom(),
    y: (event.clientY - top - graph.pan().y) / graph.zoom(),
  };
  for (const { uuid } of tasksOf([event.dataTransfer?.getData('text/plain') ?? '']))
    act(() => positions.set(uuid, position));
};
container.oncontextmenu = (event) => event.preventDefault();
window.onbeforeunload = (event) => {
  save();
  if (stage.changes.length > 0) event.preventDefault();
};

graph.on('select unselect', () => linkFrom === undefined && showControls());
graph.on('tapstart', 'node', ({ originalEvent }) => {
  if (originalEvent.shiftKey && selected().length === 1) linkFrom = selected()[0]?.uuid;
});
graph.on('tap', 'node', ({ target }: cytoscape.EventObjectNode) => {
  // After the tap has selected the node, which would otherwise clear the message.
  if (linkFrom !== undefined)
    setTimeout(() => act(() => graph.elements().unselect() && toggleLink(linkFrom, target.id())));
});
// The target of this event is where the right button went down.
graph.on('cxttapend', 'node', ({ target, position: { x, y } }: cytoscape.EventObjectNode) => {
  const isUnderPointer = ({ x1, x2, y1, y2 }: cytoscape.BoundingBox12): boolean =>
    x >= x1 && x <= x2 && y >= y1 && y <= y2;
  const [over] = graph.nodes().filter((node) => isUnderPointer(node.boundingBox()));
  if (over) act(() => toggleLink(target.id(), over.id()));
});
graph.on('dragfree', 'node', ({ target }: cytoscape.EventObjectNode) => {
  positions.set(target.id(), { ...target.position() });
  save();
});

for (const uuid of positions.keys()) if (!stage.scope.board.find(uuid)) positions.delete(uuid);
layOut(payload.placed.filter((uuid) => !positions.has(uuid) && !shelved.has(uuid)));
draw(graph, stage, positions);
if (viewport) graph.viewport(viewport);
else fit();
show();
