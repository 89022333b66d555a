import type { LiveTask } from '../model/live-task.ts';
import { fullDate, messageOf } from '../model/wording.ts';
import { arranged, type Positions } from './arrangement.ts';
import { createGraph, draw, fitAll, reveal, selectNext } from './board-view.ts';
import { withBubbles } from './bubbles.ts';
import { type CardAction, watchCards } from './card-buttons.ts';
import { CONTROLS, type Control, type ControlName } from './controls.ts';
import { askForText } from './dialog.ts';
import { element } from './elements.ts';
import { loadLayout, saveLayout } from './layout-memory.ts';
import { fillBubbles, fillDrawer, fillEntries } from './lists.ts';
import type { Payload } from './payload.ts';
import { watchPointer } from './pointer.ts';
import { aboutAdding, aboutModifying } from './questions.ts';
import { ANSWER_FIRST, Scenes, shelvedBubbles } from './scene.ts';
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
const firstScene = { stage: recalled.stage, positions: firstPositions, bubbles: layout.bubbles ?? new Map() };
const scenes = new Scenes(firstScene, recalled.isCopied, layout.shelvedBubbles);
const showCardButtons = watchCards(graph, element('board', HTMLElement), {
  editable: (uuid) => tasksOf([uuid]).find((task) => scenes.current.stage.isEditable(task)),
  run: (action, task) => act(() => EDITS[action]([task])),
});
/** The prerequisite of the link that is being drawn. */
let linkFrom: string | undefined;

function tasksOf(uuids: readonly string[], stage = scenes.current.stage): LiveTask[] {
  return uuids.flatMap((uuid) => stage.scope.board.find(uuid) ?? []);
}

function laidOut(uuids: readonly string[], stage: Stage, there: Positions): Positions {
  return arranged(tasksOf(uuids, stage), stage.scope.board, there);
}

const selectedIds = (): string[] => graph.nodes(':selected').map((node) => node.id());
const selected = (): LiveTask[] => tasksOf(selectedIds());

function save(): void {
  const { positions, bubbles } = scenes.current;
  const viewport = { zoom: graph.zoom(), pan: graph.pan() };
  saveLayout(payload, { positions, bubbles, shelvedBubbles: shelvedBubbles(scenes.current), viewport });
}

function showControls(message?: string): void {
  const { stage } = scenes.current;
  const [tasks, links] = [selected(), graph.edges(':selected').length];
  const bubbles = selectedIds().flatMap((id) => stage.bubbles().get(id) ?? []);
  const canEdit = tasks.length > 0 && tasks.every((task) => stage.isEditable(task));
  const enabled: Partial<Record<ControlName, boolean>> = {
    add: payload.editable !== undefined,
    done: canEdit,
    delete: canEdit || links > 0,
    modify: canEdit,
    link: canEdit && tasks.length === 1,
    shelve: tasks.length + bubbles.length > 0,
    undo: scenes.can('undo'),
    redo: scenes.can('redo'),
    copy: element('commands', HTMLTextAreaElement).value !== '',
    pasted: scenes.isCopied,
    unpasted: scenes.isCopied,
  };
  for (const [id, isEnabled] of Object.entries(enabled)) element(id, HTMLButtonElement).disabled = !isEnabled;
  element('status', HTMLElement).textContent =
    message ?? (scenes.isCopied ? AFTER_COPYING : statusFor(tasks, links, bubbles));
  element('status', HTMLElement).classList.toggle('error', message?.startsWith('✗') === true);
}

function showDrawer(): void {
  const { stage, positions, bubbles } = scenes.current;
  const waiting = stage.tasks.filter(({ uuid }) => !positions.has(uuid));
  fillDrawer(waiting, (uuid) => act(() => place([uuid])));
  const shelved = [...stage.bubbles().values()].filter(({ id }) => !bubbles.has(id));
  fillBubbles(shelved, (id) => act(() => placeBubble(id)));
}

function show(message?: string): void {
  const { stage } = scenes.current;
  draw(graph, scenes.current);
  showCardButtons();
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

function placeBubble(id: string): void {
  scenes.push({ bubbles: withBubbles([id], scenes.current.bubbles, scenes.current.positions) });
  draw(graph, scenes.current);
  reveal(graph, [id]);
}

function assign(uuids: readonly string[], id: string): string | undefined {
  const { stage } = scenes.current;
  const bubble = stage.bubbles().get(id);
  const next = bubble ? stage.assign(tasksOf(uuids), bubble) : stage;
  scenes.push({ stage: next });
  return next === stage ? `Nothing to stage: ${id} is set already.` : undefined;
}

function withLinkToggled(stage: Stage, from: string, to: string): Stage {
  const [prerequisite, dependant] = tasksOf([from, to], stage);
  return prerequisite && dependant && from !== to ? stage.toggleLink(prerequisite, dependant) : stage;
}

function askForTasks(): void {
  if (scenes.isCopied) throw new Error(ANSWER_FIRST);
  askForText({
    ...aboutAdding(payload.presets),
    submit(text) {
      const { stage, uuids, doubt } = scenes.current.stage.add(text);
      place(uuids, { ...scenes.current, stage });
      show(doubt && `✗ Kept as text: ${doubt}`);
    },
  });
}

function askForModification(tasks: readonly LiveTask[]): void {
  if (scenes.isCopied) throw new Error(ANSWER_FIRST);
  askForText({
    ...aboutModifying(tasks),
    submit(text) {
      scenes.push({ stage: scenes.current.stage.modify(tasks, text) });
      show();
    },
  });
}

const EDITS: Readonly<Record<CardAction, (tasks: readonly LiveTask[]) => void>> = {
  done: (tasks) => scenes.push({ stage: scenes.current.stage.finish(tasks, 'completed') }),
  delete: (tasks) => scenes.push({ stage: scenes.current.stage.finish(tasks, 'deleted') }),
  modify: askForModification,
};

const ACTIONS: Readonly<Record<ControlName, () => unknown>> = {
  fold() {
    document.body.classList.toggle('folded');
    graph.resize();
  },
  add: askForTasks,
  done: () => EDITS.done(selected()),
  delete() {
    let { stage } = scenes.current;
    for (const edge of graph.edges(':selected')) stage = withLinkToggled(stage, edge.source().id(), edge.target().id());
    scenes.push({ stage: stage.finish(selected(), 'deleted') });
  },
  modify: () => EDITS.modify(selected()),
  link() {
    linkFrom = selected()[0]?.uuid;
    return 'Now click the task that waits for this one. Esc cancels.';
  },
  shelve() {
    const ids = new Set(selectedIds());
    const rest = (places: Positions): Positions => new Map([...places].filter(([id]) => !ids.has(id)));
    scenes.push({ positions: rest(scenes.current.positions), bubbles: rest(scenes.current.bubbles) });
  },
  undo: () => scenes.step('undo'),
  redo: () => scenes.step('redo'),
  arrange() {
    const { stage, positions, bubbles } = scenes.current;
    const cards = laidOut([...positions.keys()], stage, new Map());
    const ids = [...stage.bubbles().keys()].filter((id) => bubbles.has(id));
    scenes.push({ positions: cards, bubbles: withBubbles(ids, new Map(), cards) });
    draw(graph, scenes.current);
    reveal(graph, [...cards.keys()]);
  },
  next: () => selectNext(graph),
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
  move: (places) =>
    act(() => {
      // The scene keeps only the cards among the positions, and only the bubbles among the bubbles.
      const { positions, bubbles } = scenes.current;
      scenes.push({ positions: new Map([...positions, ...places]), bubbles: new Map([...bubbles, ...places]) });
    }),
  assign: (uuids, id) => act(() => assign(uuids, id)),
});

draw(graph, scenes.current);
if (layout.viewport && layout.missing.length === 0) graph.viewport(layout.viewport);
else reveal(graph, layout.missing);
show(greetingFor(payload, recalled.gone));
