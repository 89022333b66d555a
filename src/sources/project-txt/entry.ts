import { localDate } from '../../model/dates.ts';
import { effortMinutes } from '../../model/effort.ts';
import type { Instant } from '../../model/task.ts';
import { tidy } from '../../system/lines.ts';
import { linesOf, type Token } from './syntax.ts';

export const DATE_SIGILS = { '!': 'due', '+': 'scheduled', '*': 'startdate' } as const;
export type DateField = (typeof DATE_SIGILS)[keyof typeof DATE_SIGILS];

export interface Noted {
  readonly text: string;
  /** Lines below the entry's first. */
  readonly offset: number;
}

/** What one block says, with its references still unresolved. */
export interface Entry {
  /** The character between the brackets, in lower case, or `/` for a person. */
  mark: string;
  title: string;
  notes: string[];
  id?: string;
  email?: string;
  effort?: string;
  dates: Partial<Record<DateField, Instant>>;
  /** Tags as `name` and labels as `name:value`. */
  marks: string[];
  /** References as written: `#id`, `@tag`, `@label:value`, or `<` for the task before. */
  needs: Noted[];
  assigned: Noted[];
  problems: Noted[];
}

export function lineText(line: readonly Token[]): string {
  let text = '';
  for (const { kind, raw } of line) if (kind === 'text') text += raw === '^^' ? '^' : raw;
  return tidy(text);
}

/** Year first is the format's own order. Any other is read only where it can mean just one day. */
function readDate(text: string): Instant | string {
  const [, year, month, day] =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? [];
  if (year)
    return localDate(Number(year), Number(month), Number(day)) ?? `Bad date ${text}: the calendar has no such day`;
  const [first = 0, second = 0, last = 0] = /^\d\d?[-/.]\d\d?[-/.]\d{4}$/.test(text)
    ? text.split(/\D/).map(Number)
    : [];
  const readings = new Set(
    [localDate(last, first, second), localDate(last, second, first)].filter((it) => it !== undefined),
  );
  if (readings.size > 1) return `The date ${text} is ambiguous: day or month could come first. Write it as YYYY-MM-DD`;
  return [...readings][0] ?? `Bad date “${text}”: write it as YYYY-MM-DD`;
}

/** Applies one command to the entry. Returns what is wrong with the command, if anything. */
function obey(entry: Entry, command: string, offset: number): string | undefined {
  const sigil = command.charAt(1);
  const text = command.slice(2).normalize();
  if (sigil === '!' || sigil === '+' || sigil === '*') {
    const date = readDate(text);
    if (typeof date === 'string') return date;
    entry.dates[DATE_SIGILS[sigil]] = date;
  } else if (sigil === '~') {
    if (text.startsWith('P') || effortMinutes(text, 1) === undefined)
      return `Bad effort “${text}”: write days, hours and minutes, as in 1d4h30m`;
    entry.effort = text.toLowerCase();
  } else if (sigil === '<' || sigil === '>') {
    const isReference = /^[#@]./.test(text) || (sigil === '<' && text === '<');
    if (!isReference) return `Bad reference “${command}”: write ^${sigil}#id, ^${sigil}@tag or ^${sigil}@label:value`;
    (sigil === '<' ? entry.needs : entry.assigned).push({ text, offset });
  } else if (text === '' || text.startsWith(':')) return `A name must follow ^${sigil}`;
  else if (sigil === '#') entry.id = text;
  else if (sigil === '@') entry.marks.push(text);
  else entry.email = text.slice(1);
  return undefined;
}

/** A command ends at a space, so in `^~1d 4h` the hours are text. */
function splitEffort(command: string, next: Token | undefined): string | undefined {
  if (!command.startsWith('^~') || !/^[\s+]+\d+ ?(d|days?|h|hours?|m|min|minutes?)\b/i.test(next?.raw ?? ''))
    return undefined;
  return `Only ${command.slice(2)} is read as the effort: write all of it without spaces, as in ^~1d4h`;
}

export function readEntry(block: string): Entry {
  const entry: Entry = { mark: ' ', title: '', notes: [], dates: {}, marks: [], needs: [], assigned: [], problems: [] };
  for (const [offset, line] of linesOf(block).entries()) {
    for (const [index, { kind, raw }] of line.entries()) {
      if (kind === 'marker') entry.mark = raw === '^/' ? '/' : raw.charAt(2).toLowerCase().trim() || ' ';
      const problem = kind === 'command' ? (obey(entry, raw, offset) ?? splitEffort(raw, line[index + 1])) : undefined;
      if (problem) entry.problems.push({ text: problem, offset });
    }
    const text = lineText(line);
    if (entry.title === '') entry.title = text;
    else if (text !== '') entry.notes.push(text);
  }
  return entry;
}
