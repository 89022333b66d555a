import type { LiveTask } from '../model/live-task.ts';
import { textOf } from '../model/task.ts';
import { count, fullDate, messageOf, quoted } from '../model/wording.ts';
import { arranged, type Positions } from './arrangement.ts';
import { createGraph, draw, fitAll, reveal } from './board-view.ts';
import { CONTROLS, type Control, type ControlName } from './controls.ts';
import { askForText } from './dialog.ts';
import { element } from './elements.ts';
import { loadLayout, saveLayout } from './layout-memory.ts';
import { fillDrawer, fillEntries } from './lists.ts';
import type { Payload } from './payload.ts';
import { watchPointer } from './pointer.ts';
import { ANSWER_FIRST, Scenes } from './scene.ts';
import type { Stage } from './stage.ts';
import { keepStage, recallStage } from './stage-memory.ts';
import { AFTER_COPYING, greetingFor, statusFor } from './status.ts';

// The script of the HTML canvas: it ties the controls to the scene and the graph.

const payload: Payload = JSON.parse(element('payload', HTMLScriptElement).text);
const container = element('graph', HTMLElement);
const graph = createGraph(container);
const layout = loadLayout(payload);
const recalled = recallStage(payload);
const firstPositions = laidOut(layout.missing, recalled.stage, layout.positions);
const scenes = new Scenes({ stage: recalled.stage, positions: firstPositions }, recalled.isCopied);
/** The prerequisite of the link that is being drawn. */
let linkFrom: string | undefined;

function tasksOf(uuids: readonly string[], stage = scenes.current.stage): LiveTask[] {
  return uuids.flatMap((uuid) => stage.scope.board.find(uuid) ?? []);
}

function laidOut(uuids: readonly string[], stage: Stage, there: Positions): Positions {
  return arranged(tasksOf(uuids, stage), stage.scope.board, there);
}

const selected = (): LiveTask[] => tasksOf(graph.nodes(':selected').map((node) => node.id()));

function save(): void {
  saveLayout(payload, { positions: scenes.current.positions, viewport: { zoom: graph.zoom(), pan: graph.pan() } });
}

function showControls(message?: string): void {
  const { stage } = scenes.current;
  const [tasks, links] = [selected(), graph.edges(':selected').length];
  const canEdit = tasks.length > 0 && tasks.every((task) => stage.isEditable(task));
  const enabled: Partial<Record<ControlName, boolean>> = {
    add: payload.editable !== undefined,
    done: canEdit,
    delete: canEdit || links > 0,
    modify: canEdit,
    link: canEdit && tasks.length === 1,
    shelve: tasks.length > 0,
    undo: scenes.can('undo'),
    redo: scenes.can('redo'),
    copy: element('commands', HTMLTextAreaElement).value !== '',
    pasted: scenes.isCopied,
    unpasted: scenes.isCopied,
  };
  for (const [id, isEnabled] of Object.entries(enabled)) element(id, HTMLButtonElement).disabled = !isEnabled;
  element('status', HTMLElement).textContent = message ?? (scenes.isCopied ? AFTER_COPYING : statusFor(tasks, links));
  element('status', HTMLElement).classList.toggle('error', message?.startsWith('✗') === true);
}

function showDrawer(): void {
  const { stage, positions } = scenes.current;
  const waiting = stage.tasks.filter(({ uuid }) => !positions.has(uuid));
  fillDrawer(waiting, (uuid) => act(() => place([uuid])));
}

function show(message?: string): void {
  const { stage } = scenes.current;
  draw(graph, scenes.current);
  showDrawer();
  fillEntries(stage.entries, (change) => act(() => scenes.push({ stage: stage.drop(change) })));
  element('commands', HTMLTextAreaElement).value = stage.commands;
  showControls(message);
  keepStage(payload, stage, scenes.isCopied);
  save();
}

/** Runs an action, and shows its outcome or the reason why it failed. */
function act(action: () => unknown): void {
  linkFrom = undefined;
  try {
    const message = action();
    show(typeof message === 'string' ? message : undefined);
  } catch (error) {
    show(`✗ ${messageOf(error)}`);
  }
}

function place(uuids: readonly string[], { stage, positions } = scenes.current): void {
  scenes.push({ stage, positions: laidOut(uuids, stage, positions) });
  draw(graph, scenes.current);
  reveal(graph, uuids);
}

function withLinkToggled(stage: Stage, from: string, to: string): Stage {
  const [prerequisite, dependant] = tasksOf([from, to], stage);
  return prerequisite && dependant && from !== to ? stage.toggleLink(prerequisite, dependant) : stage;
}

function askForTasks(): void {
  if (scenes.isCopied) throw new Error(ANSWER_FIRST);
  const presets = Object.entries(payload.presets).flatMap(([name, value]) =>
    textOf(value) === '' ? [] : typeof value === 'number' ? name : `${name}:${textOf(value)}`,
  );
  askForText({
    title: 'New tasks, one a line',
    help: `description +tag project:… due:… · Ctrl+Enter stages${presets.length > 0 ? ` · They get ${presets.join(', ')}` : ''}`,
    isMultiline: true,
    submit(text) {
      const { stage, uuids, doubt } = scenes.current.stage.add(text);
      place(uuids, { ...scenes.current, stage });
      show(doubt && `✗ Kept as text: ${doubt}`);
    },
  });
}

function askForModification(): void {
  if (scenes.isCopied) throw new Error(ANSWER_FIRST);
  const tasks = selected();
  askForText({
    title: `Modify ${tasks.length > 1 ? count(tasks.length, 'task') : quoted(tasks[0]?.fields.description ?? '')}`,
    help: '+tag -tag project:… due:… /from/to/, or a new description',
    submit(text) {
      scenes.push({ stage: scenes.current.stage.modify(tasks, text) });
      show();
    },
  });
}

const ACTIONS: Readonly<Record<ControlName, () => unknown>> = {
  fold() {
    document.body.classList.toggle('folded');
    graph.resize();
  },
  add: askForTasks,
  done: () => scenes.push({ stage: scenes.current.stage.finish(selected(), 'completed') }),
  delete() {
    let { stage } = scenes.current;
    for (const edge of graph.edges(':selected')) stage = withLinkToggled(stage, edge.source().id(), edge.target().id());
    scenes.push({ stage: stage.finish(selected(), 'deleted') });
  },
  modify: askForModification,
  link() {
    linkFrom = selected()[0]?.uuid;
    return 'Now click the task that waits for this one. Esc cancels.';
  },
  shelve() {
    const positions = new Map(scenes.current.positions);
    for (const { uuid } of selected()) positions.delete(uuid);
    scenes.push({ positions });
  },
  undo: () => scenes.step('undo'),
  redo: () => scenes.step('redo'),
  arrange: () => place([...scenes.current.positions.keys()], { ...scenes.current, positions: new Map() }),
  fit: () => fitAll(graph),
  copy() {
    scenes.isCopied = true;
    element('commands', HTMLTextAreaElement).select();
    navigator.clipboard
      .writeText(scenes.current.stage.commands)
      .catch(() => showControls('The browser would not copy. The commands are selected: press Ctrl+C.'));
  },
  pasted() {
    scenes.settle(true);
    return 'To see changes made elsewhere too, write the page anew and reload it.';
  },
  unpasted: () => scenes.settle(false),
};

for (const [id, action] of Object.entries(ACTIONS)) element(id, HTMLButtonElement).onclick = () => act(action);
element('search', HTMLInputElement).oninput = showDrawer;
element('commands', HTMLTextAreaElement).oncopy = () => {
  scenes.isCopied = scenes.current.stage.commands !== '';
  // Deferred, because `show` rewrites the text and the browser has not copied it yet.
  setTimeout(show);
};
element('written', HTMLElement).textContent = `as of ${fullDate(payload.writtenAt)}`;
document.onkeydown = (event) => {
  if (event.target instanceof HTMLInputElement || element('dialog', HTMLDialogElement).open || event.altKey) return;
  if (event.key === 'Escape') act(() => graph.elements().unselect());
  const key = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.key}`;
  const [id] = Object.entries<Control>(CONTROLS).find(([, { keys }]) => keys?.includes(key)) ?? [];
  if (id === undefined) return;
  event.preventDefault();
  element(id, HTMLButtonElement).click();
};
window.onbeforeunload = (event) => {
  save();
  if (scenes.current.stage.changes.length > 0 && !scenes.isCopied) event.preventDefault();
};
graph.on('select unselect', () => linkFrom === undefined && showControls());
watchPointer(graph, container, {
  linkFrom: (isShifted) => linkFrom ?? (isShifted && selected().length === 1 ? selected()[0]?.uuid : undefined),
  link: (from, to) =>
    act(() => {
      graph.elements().unselect();
      scenes.push({ stage: withLinkToggled(scenes.current.stage, from, to) });
    }),
  move: (places) => act(() => scenes.push({ positions: new Map([...scenes.current.positions, ...places]) })),
});

draw(graph, scenes.current);
if (layout.viewport && layout.missing.length === 0) graph.viewport(layout.viewport);
else reveal(graph, layout.missing);
show(greetingFor(payload, recalled.gone));
