import type { LiveTask } from '../model/live-task.ts';
import { placesIn, search, searchedTexts, searchIndexOf } from '../model/search.ts';
import type { Instant } from '../model/task.ts';
import { nearDate } from '../model/wording.ts';
import { scopeOf } from '../services/board.ts';
import { listingOf, withCursorOn } from '../state/cursor.ts';
import { derive } from '../state/state.ts';
import { stateMark, titleStyle } from '../text/glyphs.ts';
import { lineOf } from '../text/line-editing.ts';
import { CURRENT, clipped, fitted, gap, highlighted, type Line, lineWidth, muted, type Style } from '../text/lines.ts';
import { type App, group } from './command.ts';
import { pick } from './dialogs.ts';
import { goToTask } from './navigation.ts';

const MOST_FOUND = 200;
const STATUS_WIDTH = 'completed'.length;
const DATE_WIDTH = '2026-03-02'.length;
const LONGEST_TEXT = 300;
/** How much of a long text is shown before its match. */
const LEAD = 12;

const indexOf = derive((state) => [scopeOf(state).board.tasks], searchIndexOf<LiveTask>);

/** The description, then the tags or note that matched, the project, the status, and a date to tell like tasks apart. */
function rowOf(task: LiveTask, query: string, width: number, now: Instant): Line {
  const texts = searchedTexts(task);
  const places = placesIn(texts, query);
  const marked = (index: number, room: number, style: Style = { tone: 'muted' }): Line => {
    const own = places[index] ?? [];
    const from = own[0] && own[0].end >= room ? Math.max(0, own[0].start - Math.min(LEAD, room >> 2)) : 0;
    const shown = own.map(({ start, end }) => ({ start: start - from, end: end - from }));
    const text = texts[index]?.slice(from, from + LONGEST_TEXT) ?? '';
    return clipped([muted(from > 0 ? '…' : ''), ...highlighted(text, shown, style, CURRENT)], room);
  };
  const projectWidth = Math.min(24, Math.round(width / 6));
  const room = width - projectWidth - STATUS_WIDTH - DATE_WIDTH - 7;
  const date = task.fields.end ?? task.fields.due;
  const others = places.flatMap((own, index) => (index > 1 && own.length > 0 ? index : []));
  const title = marked(0, others.length > 0 ? room >> 1 : room, titleStyle(task));
  const share = Math.floor((room - lineWidth(title)) / Math.max(1, others.length)) - 3;
  const matches = others.flatMap((index) => [muted(' · '), ...marked(index, share)]);
  return [
    stateMark(task),
    gap(1),
    ...fitted([...title, ...matches], room),
    gap(2),
    ...fitted(marked(1, projectWidth), projectWidth),
    gap(2),
    muted(task.status.padEnd(STATUS_WIDTH + 1)),
    muted(date === undefined ? '' : nearDate(date, now)),
  ];
}

function jumpTo(app: App, uuid: string): void {
  const { store } = app;
  store.set({ overlays: [] });
  const here = withCursorOn(store.state, uuid);
  const isListed = listingOf({ ...store.state, ...here }).tasks.some((task) => task.uuid === uuid);
  if (isListed) store.set({ ...here, focus: 'main' });
  else goToTask(app, uuid);
}

export const FIND_COMMANDS = group('Views', [
  {
    name: 'Find',
    inDetails: true,
    description: 'Find any task, whatever the filter',
    argument: 'words to look for',
    run: (app, { argument = '' }) =>
      pick(app, 'Find', [], {
        line: lineOf(argument),
        placeholder: 'descriptions, notes, projects and tags',
        needsFinished: true,
        search: (query) =>
          search(indexOf(app.store.state), query, MOST_FOUND).map((task) => ({
            label: task.fields.description,
            row: (width) => rowOf(task, query, width, app.store.state.now),
            choose: () => jumpTo(app, task.uuid),
          })),
      }),
  },
]);
