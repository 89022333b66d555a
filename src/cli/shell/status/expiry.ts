import { dayAfter, SECOND } from '../../../model/dates.ts';
import type { Instant } from '../../../model/task.ts';
import { magnitudeOf, readerOf, type Scope } from '../../../query/attributes.ts';
import { parseTaskwarriorDate } from '../../../query/date-expression.ts';
import type { Comparison, Filter } from '../../../query/filter-parser.ts';

// How long the counts stay true if no file changes.

function comparisonsIn(filter: Filter): Comparison[] {
  if ('terms' in filter) return filter.terms.flatMap(comparisonsIn);
  if (filter.kind === 'not') return comparisonsIn(filter.term);
  return filter.kind === 'compare' ? [filter] : [];
}

/** When a comparison may next come out otherwise for some task, up to `last`. */
function turningPoints({ attribute, value }: Comparison, scope: Scope, last: Instant): Instant[] {
  const { board, settings } = scope;
  const { now } = board;
  if (attribute.name === 'urgency') return [now];
  if (attribute.type !== 'date' || value === '') return [];
  const [first, final] = [now, last].map((at) => parseTaskwarriorDate(value, at, settings.dateFormat, () => undefined));
  if (first === undefined || final === undefined) return [now];
  // As `eow`, which holds all day.
  if (first === final) return [];
  if (Math.abs(final - first - (last - now)) > SECOND) return [now];
  // As `now+2d`, which moves with the clock, and so passes the dates of the tasks and a midnight.
  const read = readerOf(attribute.name, scope);
  const dates = board.tasks.flatMap((task) => magnitudeOf(read(task), attribute, settings) ?? []);
  return [...dates, dayAfter(first)].map((date) => date - (first - now));
}

/** Dates are in whole seconds and the clock is not, so it errs early by a second. */
export function expiryOf(scope: Scope, filters: readonly Filter[]): Instant {
  const { tasks, now } = scope.board;
  const midnight = dayAfter(now);
  const moments = [
    ...tasks.flatMap(({ fields }) => [fields.wait, fields.until, fields.due, fields.scheduled, fields.startdate]),
    ...filters.flatMap(comparisonsIn).flatMap((it) => turningPoints(it, scope, midnight - SECOND)),
  ];
  const coming = moments.filter((it) => it !== undefined).filter((moment) => moment + SECOND >= now);
  return coming.reduce((a, b) => Math.min(a, b), midnight) - SECOND;
}
