import { addTo } from '../../model/collections.ts';
import { startOfDay } from '../../model/dates.ts';
import type { Instant, Task } from '../../model/task.ts';
import { type Line, tidy } from '../../system/lines.ts';
import type { Language } from './log-date.ts';

// What became of a project's tasks, day by day. As in egt it heads the body: in the log, each day would count as worked.

export const TASK_LOG_BULLET = '  - ';

export interface TaskEvent {
  readonly at: Instant;
  readonly text: string;
}

/** An annotation as egt's record names it: the task's uuid, and the time as Python prints it. */
export const annotationKey = (uuid: string, entry: Instant): [string, string] => [
  uuid,
  `${new Date(entry).toISOString().slice(0, 19)}+00:00`,
];

export const annotationEvent = ({ fields }: Task, at: Instant, note: string): TaskEvent => ({
  at,
  text: tidy(`${fields.description}: ${note}`),
});

export const completionEvent = ({ fields }: Task): TaskEvent => ({
  at: fields.end ?? fields.modified ?? 0,
  text: `[completed] ${tidy(fields.description)}`,
});

export function taskLogLines(events: readonly TaskEvent[], dateOf: (day: Instant) => string): string[] {
  const days = new Map<Instant, string[]>();
  for (const { at, text } of events.toSorted((a, b) => a.at - b.at))
    addTo(days, startOfDay(at), TASK_LOG_BULLET + text);
  return [...days].flatMap(([day, lines]) => [`${dateOf(day)}:`, ...lines]);
}

export function isDayHeading(text: string, language: Language): boolean {
  const [, date = ''] = /^([^:]{1,80}):\s*$/.exec(text) ?? [];
  return /\d/.test(date) && language.parse(date, Date.UTC(2000, 0, 15)) !== undefined;
}

/** The indices of the bullets that are logged annotations, and so nothing to do. */
export function loggedAnnotations(lines: readonly Line[], from: number, language: Language): Set<number> {
  const found = new Set<number>();
  let isUnderDay = false;
  for (let index = from; index < lines.length; index++) {
    const text = lines[index]?.text ?? '';
    if (!text.startsWith(TASK_LOG_BULLET)) isUnderDay = isDayHeading(text, language);
    else if (isUnderDay && text.includes(': ') && !/^ {2}- \[([ xX]|completed)\] /.test(text)) found.add(index);
  }
  return found;
}
