import { patched } from '../model/change.ts';
import { type Fields, field, type Patch } from '../model/task.ts';
import type { Scope } from './attributes.ts';
import { type CurrentValues, currentValues, editsOnly, lineWith } from './current-values.ts';
import { patchFor } from './modification.ts';
import { parseModification } from './modification-parser.ts';

// Tasks as a text of one line each. A number in brackets ties a line to its task, whatever ids do meanwhile.

const HEADER = '# Change, add or remove lines. Leave each [number] as it is. A summary comes next.';
const DRAFT_HEADER = '# This is your unsaved text. Empty the whole file to give it up.';
const REASON = '# ^ ';
const LINE_BREAK = /\r\n|\r|\n/;
const BREAK_SIGN = '↵';

function withTexts(patch: Patch, rewrite: (text: string, name: string) => string): Patch {
  return Object.fromEntries(
    Object.entries(patch).map(([name, value]) => [name, typeof value === 'string' ? rewrite(value, name) : value]),
  );
}

export function valuesOnOneLine(fields: Fields, scope: Scope): CurrentValues {
  const flat = withTexts(fields, (text) => text.split(LINE_BREAK).join(BREAK_SIGN));
  return currentValues(patched(fields, flat), scope);
}

/** The sign is a line break again, in the values where it stood for one. */
export const withLineBreaks = (patch: Patch, original: Fields): Patch =>
  withTexts(patch, (text, name) => {
    const old = field(original, name);
    const lineBreak = typeof old === 'string' ? LINE_BREAK.exec(old)?.[0] : undefined;
    return lineBreak ? text.replaceAll(BREAK_SIGN, lineBreak) : text;
  });

export const printList = (rows: readonly CurrentValues[]): string =>
  [HEADER, ...rows.map((values, index) => `[${index + 1}] ${lineWith(values)}`), ''].join('\n');

export const listAsBroughtBack = (text: string): string => text.replace(HEADER, DRAFT_HEADER);

export interface ListLine {
  /** Its index among all lines of the text. */
  readonly at: number;
  readonly text: string;
  /** The index of the printed row that its number names, which may not exist. */
  readonly row?: number;
  /** It is that row, as opposed to a copy of it. */
  readonly isOriginal?: boolean;
}

export const isUntouched = (text: string, values: CurrentValues | undefined): boolean =>
  values !== undefined && text === lineWith(values).trim();

/** Of the lines with one number, the original is the first that is untouched, or else the first. */
export function readList(text: string, rows: readonly CurrentValues[]): ListLine[] {
  const lines = text.split(LINE_BREAK).flatMap((raw, at): ListLine[] => {
    if (/^\s*(#(\s|$)|$)/.test(raw)) return [];
    const [, number, rest = raw] = /^\s*\[(\d+)\](.*)$/s.exec(raw) ?? [];
    return [{ at, text: rest.trim(), row: number === undefined ? undefined : Number(number) - 1 }];
  });
  const originals = new Map<number, ListLine>();
  const untouched = lines.filter(({ text, row = -1 }) => isUntouched(text, rows[row]));
  for (const line of [...untouched, ...lines])
    if (line.row !== undefined && !originals.has(line.row)) originals.set(line.row, line);
  // A line that has only lost its number must not delete its task and add a poorer one.
  for (const line of lines.filter(({ row }) => row === undefined)) {
    const row = rows.findIndex((values, index) => !originals.has(index) && isUntouched(line.text, values));
    if (row >= 0) originals.set(row, line);
  }
  const rowOf = new Map([...originals].map(([row, line]) => [line, row]));
  return lines.map((line) => (rowOf.has(line) ? { ...line, row: rowOf.get(line), isOriginal: true } : line));
}

/** Only what was changed in the line. Throws the reason if it cannot be read. */
export function patchOfLine(text: string, values: CurrentValues, fields: Fields, scope: Scope): Patch {
  const whole = parseModification(text, 'add', scope.settings);
  const isDescribed = whole.instructions.some((it) => it.kind === 'set' && it.attribute.name === 'description');
  if (whole.text === '' && !isDescribed) throw new Error('A task needs a description; remove the line to delete it');
  const edits = parseModification(editsOnly(text, values, scope.settings, 'add'), 'modify', scope.settings);
  return withLineBreaks(patchFor(edits, fields, scope), fields);
}

/** Puts each reason below the line of that index, in place of all earlier reasons. */
export const withReasons = (text: string, reasons: ReadonlyMap<number, string>): string =>
  text
    .split(LINE_BREAK)
    .flatMap((line, at) => {
      const reason = reasons.get(at)?.split(LINE_BREAK).join(' ');
      return line.startsWith(REASON) ? [] : [line, ...(reason ? [REASON + reason] : [])];
    })
    .join('\n');

/** The number of the line above the first reason. */
export const firstBadLine = (text: string): number => text.split(LINE_BREAK).findIndex((it) => it.startsWith(REASON));

export const withoutLines = (text: string, indexes: ReadonlySet<number>): string =>
  text
    .split(LINE_BREAK)
    .filter((_, at) => !indexes.has(at))
    .join('\n');
