import type { App } from '../../commands/command.ts';
import type { MouseInput } from '../../keymap/decoder.ts';
import { listingOf, listWindow } from '../../state/cursor.ts';
import { layoutOf } from '../../state/layout.ts';
import type { Focus, State } from '../../state/state.ts';
import { opening, type Point } from '../../state/view.ts';
import { viewAt } from './header.ts';
import { activeList } from './lists.ts';

const WHEEL_ROWS = 3;

interface Hit extends Point {
  readonly focus: Focus;
}

function paneAt(state: State, { x, y }: MouseInput): Hit | undefined {
  for (const focus of ['main', 'projects', 'tags'] as const) {
    const area = layoutOf(state)[focus];
    if (area && x > area.x && x < area.x + area.width - 1 && y > area.y && y < area.y + area.height - 1)
      return { focus, x: x - area.x - 1, y: y - area.y - 1 };
  }
  return undefined;
}

function taskIndexAt(state: State, hit: Hit): number {
  const layout = state.view.tasks?.layout?.(state);
  if (layout) return layout.indexAt(state, hit);
  const { offset } = listWindow(state);
  const line = hit.y < offset ? undefined : listingOf(state).lines[state.cursor.top + hit.y - offset];
  return line?.kind === 'task' ? line.index : -1;
}

/** A click selects, and a click on the selected task opens it. */
function click({ store, dispatch }: App, hit: Hit, hadFocus: boolean): void {
  const { state } = store;
  const index = hit.focus === 'main' ? taskIndexAt(state, hit) : -1;
  const uuid = listingOf(state).tasks[index]?.uuid;
  const list = activeList(state);
  const row = hit.y - (list?.offset ?? Number.POSITIVE_INFINITY);
  if (index === state.cursor.index && hadFocus) dispatch({ command: 'OpenSelectedTask' });
  else if (index >= 0) store.set({ cursor: { ...state.cursor, index, uuid, heldFor: uuid } });
  else if (list && row >= 0 && list.top + row < list.length) {
    store.set(list.moved({ index: list.top + row, top: list.top }));
    if (hit.focus === 'tags') dispatch({ command: 'ToggleTag' });
  } else if (hit.focus === 'main') {
    const effect = state.view.click?.(state, hit) ?? {};
    if ('command' in effect) dispatch(effect);
    else store.set(effect);
  }
}

export function handleMouse(app: App, input: MouseInput): void {
  const { store } = app;
  const { overlays, focus } = store.state;
  const hit = overlays.length === 0 ? paneAt(store.state, input) : undefined;
  const view = overlays.length === 0 && input.y === 0 ? viewAt(store.state, input.x) : undefined;
  if (hit) store.set({ focus: hit.focus });
  if (input.action !== 'click') {
    const command = input.action === 'wheel-up' ? 'SelectPrevRow' : 'SelectNextRow';
    if (activeList(store.state)) app.dispatch({ command, count: WHEEL_ROWS });
  } else if (view) store.set(opening(store.state, view));
  else if (hit) click(app, hit, focus === 'main');
}
