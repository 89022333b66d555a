import { clamp, maximum } from '../model/collections.ts';
import { listingOf, listWindow, narrowed } from '../state/cursor.ts';
import { activeContext } from '../state/focus.ts';
import { BOX_HEIGHT } from '../state/graph/arrangement.ts';
import { drawingOf } from '../state/graph/drawing.ts';
import { showsBoxes } from '../state/graph/tree.ts';
import { inner, layoutOf, mainSize } from '../state/layout.ts';
import type { Overlay } from '../state/overlay.ts';
import { type Position, positionIn } from '../state/position.ts';
import { projectIndex, projectTree, tagList } from '../state/sidebars.ts';
import { openOverlay, type State } from '../state/state.ts';
import { lineWidth } from '../state/text.ts';
import { timeIntervals, timePosition, timeTotals } from '../state/time.ts';
import { progressHeight, projectProgress } from '../state/views/charts.ts';
import { consoleRows } from '../state/views/console.ts';
import { formAttributes } from '../state/views/form.ts';
import { pickerChoices, pickerHeight } from '../state/views/input.ts';
import { pageContent } from '../state/views/page.ts';
import { timeListHeight } from '../state/views/time.ts';
import { type App, type Declaration, group } from './command.ts';
import { needsOverlay } from './guards.ts';

/** Anything that the motion keys move through. One set of commands serves them all. */
export interface List extends Position {
  readonly length: number;
  readonly height: number;
  /** The item drawn on a line, where headings make the two differ. */
  itemAt?(line: number): number;
  moved(position: Position): Partial<State>;
}

function plainList(position: Position, length: number, height: number, moved: List['moved']): List {
  return {
    ...positionIn(position, length, height),
    length,
    height,
    moved: (to) => moved(positionIn(to, length, height)),
  };
}

/** Text has no selection, so it simply scrolls. */
function scrollingList(top: number, lines: number, height: number, moved: (top: number) => Partial<State>): List {
  const last = Math.max(0, lines - height);
  const index = clamp(top, 0, last);
  return {
    index,
    top: index,
    length: last + 1,
    height,
    itemAt: () => index,
    moved: (to) => moved(clamp(to.index, 0, last)),
  };
}

function taskList(state: State): List {
  const { tasks, lineOfTask } = listingOf(state);
  return {
    ...state.cursor,
    length: tasks.length,
    height: listWindow(state).height,
    itemAt: (line) =>
      Math.max(
        0,
        lineOfTask.findLastIndex((own) => own <= Math.max(line, lineOfTask.find((it) => it >= state.cursor.top) ?? 0)),
      ),
    moved({ index, top }) {
      const within = clamp(index, 0, tasks.length - 1);
      return { cursor: { uuid: tasks[within]?.uuid, index: within, top } };
    },
  };
}

/** In the graph, up and down stay within a layer. */
function layerList(state: State): List {
  const { spots, byColumn } = drawingOf(state);
  const here = spots[state.cursor.index];
  const layer = byColumn.get(here?.column ?? 0) ?? [];
  const { top } = state.cursor;
  const height = Math.max(1, Math.floor(mainSize(state).height / BOX_HEIGHT));
  const position = { index: here ? layer.indexOf(here) : 0, top: layer.findIndex(({ y }) => y > top) };
  return plainList(position, layer.length, height, ({ index }) => ({
    cursor: { ...state.cursor, uuid: layer[index]?.task.uuid, index: layer[index]?.index ?? state.cursor.index },
  }));
}

function overlayList(state: State, overlay: Overlay): List | undefined {
  const { height } = inner(layoutOf(state).modal);
  const replaced = (next: Overlay): Partial<State> => ({ overlays: [...state.overlays.slice(0, -1), next] });
  switch (overlay.kind) {
    case 'page':
      return scrollingList(overlay.top, pageContent(state).lines.length, height, (top) =>
        replaced({ ...overlay, top }),
      );
    case 'form':
      return plainList(overlay.position, formAttributes(state, overlay).length, height, (position) =>
        replaced({ ...overlay, position }),
      );
    case 'console':
      return plainList(overlay.position, consoleRows(state).length, height, (position) =>
        replaced({ ...overlay, position }),
      );
    case 'picker':
      return plainList(
        overlay.position,
        pickerChoices(state, overlay).length,
        pickerHeight(state, overlay),
        (position) => replaced({ ...overlay, position }),
      );
    default:
      return undefined;
  }
}

export function activeList(state: State): List | undefined {
  const overlay = state.overlays.at(-1);
  if (overlay) return overlayList(state, overlay);
  const { projects, tags } = layoutOf(state);
  if (state.focus === 'projects' && projects) {
    const nodes = projectTree(state);
    return plainList(
      { index: projectIndex(state), top: state.projectsTop },
      nodes.length,
      inner(projects).height,
      ({ index, top }) => ({
        projectsTop: top,
        ...narrowed(state, { project: nodes[index]?.name }),
      }),
    );
  }
  if (state.focus === 'tags' && tags)
    return plainList(state.tagList, tagList(state).length, inner(tags).height, (position) => ({ tagList: position }));
  if (state.view === 'charts') {
    const { charts } = state;
    return plainList(charts.position, projectProgress(state).length, progressHeight(state), (position) => ({
      charts: { ...charts, position },
    }));
  }
  if (state.view === 'time') {
    const { timeView } = state;
    const { length } = timeView.by ? timeTotals(state) : timeIntervals(state);
    return plainList(timePosition(state), length, timeListHeight(state), (position) => ({
      timeView: { ...timeView, position, followed: timeIntervals(state)[position.index]?.start },
    }));
  }
  return showsBoxes(state) ? layerList(state) : taskList(state);
}

function motion(
  name: string,
  description: string,
  target: (list: List, count: number | undefined) => Partial<Position>,
): Declaration {
  return {
    name,
    description,
    inModal: true,
    unavailable: (state) => (activeList(state) ? undefined : 'There is no list here'),
    run({ store }: App, { count }) {
      const list = activeList(store.state);
      if (list) store.set(list.moved({ index: list.index, top: list.top, ...target(list, count) }));
    },
  };
}

const scrolled =
  (pages: number) =>
  ({ index, top, height }: List, count = 1): Position => {
    const lines = Math.sign(pages) * Math.max(1, Math.floor(Math.abs(pages) * height)) * count;
    return { index: index + lines, top: top + lines };
  };

const onScreen =
  (share: number) =>
  ({ top, height, length, itemAt }: List): Partial<Position> => {
    const at = itemAt ?? ((line: number) => Math.min(line, length - 1));
    return { index: Math.floor(at(top) + share * (at(top + height - 1) - at(top))) };
  };

const sideways = (name: string, description: string, step: number): Declaration => ({
  name,
  description,
  inModal: true,
  unavailable: needsOverlay('page', 'Only in a page of text'),
  run({ store }, { count = 1 }) {
    const page = openOverlay(store.state, 'page');
    const widest =
      maximum(pageContent(store.state).lines.map(lineWidth)) + 2 - inner(layoutOf(store.state).modal).width;
    if (page) store.replace({ ...page, left: clamp((page.left ?? 0) + step * count, 0, widest) });
  },
});

export const LIST_COMMANDS = group('Lists', [
  sideways('ScrollLeft', 'Scroll the page left', -16),
  sideways('ScrollRight', 'Scroll the page right', 16),
  {
    ...motion('SelectNextRow', 'Move down', ({ index }, count = 1) => ({ index: index + count })),
    hint: (state) =>
      activeContext(state) === 'Calendar' && listingOf(state).tasks.length > 1 ? 'next task' : undefined,
  },
  motion('SelectPrevRow', 'Move up', ({ index }, count = 1) => ({ index: index - count })),
  motion('SelectFirstRow', 'Go to the first row, or to row N', (_, count = 1) => ({ index: count - 1 })),
  motion('SelectLastRow', 'Go to the last row, or to row N', ({ length }, count = length) => ({ index: count - 1 })),
  motion('HalfPageDown', 'Scroll down half a page', scrolled(0.5)),
  motion('HalfPageUp', 'Scroll up half a page', scrolled(-0.5)),
  motion('PageDown', 'Scroll down a page', scrolled(1)),
  motion('PageUp', 'Scroll up a page', scrolled(-1)),
  motion('SelectTopRow', 'Go to the top of the screen', onScreen(0)),
  motion('SelectMiddleRow', 'Go to the middle of the screen', onScreen(0.5)),
  motion('SelectBottomRow', 'Go to the bottom of the screen', onScreen(1)),
]);
