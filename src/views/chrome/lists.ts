import { type App, type Declaration, group } from '../../commands/command.ts';
import { needsOverlay } from '../../commands/guards.ts';
import { clamp, maximum } from '../../model/collections.ts';
import { listingOf, listWindow, withFilters } from '../../state/cursor.ts';
import { formAttributes } from '../../state/form.ts';
import { historyEntries } from '../../state/history.ts';
import { inner, layoutOf } from '../../state/layout.ts';
import type { List } from '../../state/list.ts';
import { plainList, scrollingList } from '../../state/list.ts';
import type { CommandName } from '../../state/names.ts';
import type { Overlay } from '../../state/overlay.ts';
import { pickerChoices, pickerHeight } from '../../state/picker.ts';
import type { Position } from '../../state/position.ts';
import { projectIndex, projectTree, tagList } from '../../state/sidebars.ts';
import { openOverlay, type State, withPanes } from '../../state/state.ts';
import { lineWidth } from '../../text/lines.ts';
import { consoleRows } from '../overlays/console.ts';
import { pageContent } from '../overlays/page.ts';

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
    case 'history':
      return plainList(overlay.position, historyEntries(state).length, height, (position) =>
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
      { index: projectIndex(state), top: state.panes.projectsTop },
      nodes.length,
      inner(projects).height,
      ({ index, top }) => ({
        ...withPanes(state, { projectsTop: top }),
        ...withFilters(state, { project: nodes[index]?.name }),
      }),
      0,
    );
  }
  if (state.focus === 'tags' && tags)
    return plainList(
      state.panes.tags,
      tagList(state).length,
      inner(tags).height,
      (position) => withPanes(state, { tags: position }),
      0,
    );
  return state.view.list?.(state) ?? taskList(state);
}

function motion(
  name: CommandName,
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

const sideways = (name: CommandName, description: string, step: number): Declaration => ({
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
  motion('SelectNextRow', 'Move down', ({ index }, count = 1) => ({ index: index + count })),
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
