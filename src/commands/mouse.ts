import type { MouseInput } from '../keymap/decoder.ts';
import { calendarDay, calendarHeights, weeksAround } from '../state/calendar.ts';
import { listingOf, listWindow } from '../state/cursor.ts';
import { drawingOf } from '../state/graph/drawing.ts';
import { showsBoxes } from '../state/graph/tree.ts';
import { type Area, layoutOf, mainSize } from '../state/layout.ts';
import type { Focus, State } from '../state/state.ts';
import { settingsIn } from '../state/tasks.ts';
import { viewAt } from '../state/views/chrome.ts';
import { columnAt } from '../state/views/columns.ts';
import { selectDay } from './calendar.ts';
import type { App } from './command.ts';
import { activeList } from './lists.ts';

const WHEEL_ROWS = 3;

interface Hit {
  readonly focus: Focus;
  /** Within the pane's border. */
  readonly x: number;
  readonly y: number;
}

function paneAt(state: State, { x, y }: MouseInput): Hit | undefined {
  const { main, projects, tags } = layoutOf(state);
  const panes: [Focus, Area | undefined][] = [
    ['main', main],
    ['projects', projects],
    ['tags', tags],
  ];
  const [focus, area] =
    panes.find(([, it]) => it && x > it.x && x < it.x + it.width - 1 && y > it.y && y < it.y + it.height - 1) ?? [];
  return focus && area && { focus, x: x - area.x - 1, y: y - area.y - 1 };
}

function taskIndexAt(state: State, { x, y }: Hit): number {
  if (showsBoxes(state)) {
    const { spots, boxWidth } = drawingOf(state);
    const { left = 0, top } = state.cursor;
    return spots.findIndex(
      (spot) => x + left >= spot.x && x + left < spot.x + boxWidth && Math.abs(y + top - spot.y) <= 1,
    );
  }
  const { offset } = listWindow(state);
  const line = y < offset ? undefined : listingOf(state).lines[state.cursor.top + y - offset];
  return line?.kind === 'task' ? line.index : -1;
}

/** A click selects, and a click on what is selected opens it. */
function clickMain(app: App, hit: Hit, hadFocus: boolean): void {
  const { state } = app.store;
  const index = taskIndexAt(state, hit);
  const uuid = listingOf(state).tasks[index]?.uuid;
  const column = state.view === 'tasks' && hit.y === 0 ? columnAt(state, hit.x) : undefined;
  const week =
    state.view === 'calendar'
      ? weeksAround(calendarDay(state), settingsIn(state).weekStart)[
          Math.floor((hit.y - 2) / calendarHeights(state).cell)
        ]
      : undefined;
  const day = week?.[Math.floor(hit.x / Math.floor(mainSize(state).width / 7))];
  if (index === state.cursor.index && hadFocus) app.dispatch({ command: 'OpenSelectedTask' });
  else if (index >= 0) app.store.set({ cursor: { ...state.cursor, index, uuid, heldFor: uuid } });
  else if (column) app.dispatch({ command: 'CycleSort', argument: column.attribute });
  else if (day !== undefined) selectDay(app, day);
}

export function handleMouse(app: App, input: MouseInput): void {
  const { store } = app;
  const { overlays, focus } = store.state;
  const hit = overlays.length === 0 ? paneAt(store.state, input) : undefined;
  const view = overlays.length === 0 && input.y === 0 ? viewAt(store.state, input.x) : undefined;
  if (hit) store.set({ focus: hit.focus });
  const list = activeList(store.state);
  if (input.action !== 'click') {
    if (list) app.dispatch({ command: input.action === 'wheel-up' ? 'SelectPrevRow' : 'SelectNextRow' }, WHEEL_ROWS);
  } else if (view) store.set({ view, focus: 'main' });
  else if (hit?.focus === 'main') clickMain(app, hit, focus === 'main');
  else if (hit && list && list.top + hit.y < list.length) {
    store.set(list.moved({ index: list.top + hit.y, top: list.top }));
    if (hit.focus === 'tags') app.dispatch({ command: 'ToggleTag' });
  }
}
