import { isoLocal } from '../model/dates.ts';
import { type Annotation, type Fields, field, type Patch } from '../model/task.ts';
import { udaField } from '../model/uda-fields.ts';
import type { Scope } from './attributes.ts';
import { editableText, parseEdited } from './field-value.ts';
import { withRecurrence } from './modification.ts';
import { didYouMean, SyntaxProblem } from './problem.ts';

// A task as text for an editor: `name: value` lines, where a line that begins with a tab continues the one above.

const NAMES = ['description', 'project', 'tags', 'priority', 'due', 'scheduled', 'wait', 'until', 'recur', 'depends'];
const NOWHERE = { start: 0, end: 0 };
const HEADER = '# Only the lines that you change are written. An empty value clears a field or removes a note.';
const DRAFT_HEADER =
  '# Your unsaved text. Only the lines that you have changed are written. Empty the file to drop it.';

interface Pair {
  readonly key: string;
  value: string;
  readonly line: number;
}

const namesIn = ({ settings }: Scope): string[] => [...new Set([...NAMES, ...settings.udas])];
const keyOf = (name: string): string => name.replace(/[%:#\s]/g, encodeURIComponent);

/** Each note has a key of its own, with a space in it, which the key of an attribute never has. */
function noteKeys(notes: readonly Annotation[]): string[] {
  const counts = new Map<string, number>();
  return notes.map(({ entry }) => {
    const key = `note ${entry === undefined ? 'undated' : isoLocal(entry).replaceAll(':', '.')}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count === 1 ? key : `${key} (${count})`;
  });
}

export function printSheet(fields: Fields, scope: Scope): string {
  const names = namesIn(scope);
  const { annotations = [] } = fields;
  const pairs = [
    ...names.map((name) => [keyOf(name), editableText(udaField(name), field(fields, udaField(name)), scope)]),
    ...noteKeys(annotations).map((key, index) => [key, annotations[index]?.description]),
    [names.includes('note') ? 'note (new)' : 'note', ''],
  ];
  const lines = pairs.map(([key, value = '']) => `${key}: ${value.replaceAll('\n', '\n\t')}`);
  // Half a surrogate pair would come back from the file as another character.
  return [HEADER, ...lines, ''].join('\n').replace(/\p{Cs}/gu, '\ufffd');
}

/** The sheet, saying in its first line that it is an earlier one. The other lines keep their numbers. */
export const asBroughtBack = (text: string): string => text.replace(HEADER, DRAFT_HEADER);

function pairsIn(text: string): Pair[] {
  const pairs: Pair[] = [];
  // An editor may strip the tab from an empty line of a value.
  let blanks = '';
  for (const [index, raw] of text.split('\n').entries()) {
    const line = raw.endsWith('\r') ? raw.slice(0, -1) : raw;
    const [, key, value = ''] = /^([^\s:#][^:]*): ?(.*)$/s.exec(line) ?? [];
    const last = pairs.at(-1);
    const isBlank = line.trim() === '';
    if (key !== undefined) pairs.push({ key: key.trim(), value, line: index + 1 });
    else if (!isBlank && last && /^[\t ]/.test(line)) last.value += `${blanks}\n${line.replace(/^(\t| +)/, '')}`;
    else if (!isBlank && !line.startsWith('#')) throw new Error(`Line ${index + 1}: expected “name: value”`);
    blanks = isBlank ? `${blanks}\n` : '';
  }
  return pairs;
}

/** Editors change the ends of lines unasked, so those do not count. */
function isSame(a: string, b: string): boolean {
  const trimmed = (text: string): string[] => text.split('\n').map((line) => line.trimEnd());
  return trimmed(a).join('\n') === trimmed(b).join('\n');
}

/** A note keeps its date through its line. If that line was copied, the copy is a new note. */
function readNotes(lines: readonly Pair[], printed: readonly Pair[], notes: readonly Annotation[]): Annotation[] {
  const left = new Set(lines);
  const kept = notes.flatMap((note, index) => {
    const { key, value = '' } = printed[index] ?? {};
    const own = lines.filter((pair) => pair.key === key);
    const untouched = own.find((pair) => isSame(pair.value, value));
    const pair = untouched ?? own[0];
    if (!pair) return [];
    left.delete(pair);
    return untouched ? note : pair.value.trim() === '' ? [] : { ...note, description: pair.value };
  });
  return [...kept, ...[...left].flatMap(({ value }) => (value.trim() === '' ? [] : { description: value }))];
}

/**
 * The fields whose lines differ from the sheet as it was `printed` from these `fields`, and the notes. Throws, naming
 * the line.
 */
export function readSheet(text: string, fields: Fields, scope: Scope, printed = printSheet(fields, scope)): Patch {
  const names = new Map(namesIn(scope).map((name) => [keyOf(name), name]));
  const [pairs, printedPairs] = [pairsIn(text), pairsIn(printed)];
  const isNote = ({ key }: Pair): boolean => key.startsWith('note ') || (key === 'note' && !names.has(key));
  let patch: Patch = {};
  for (const { key, value, line } of pairs.filter((pair) => !isNote(pair))) {
    const before = printedPairs.find((pair) => pair.key === key)?.value;
    if (before !== undefined && isSame(value, before)) continue;
    const attribute = scope.settings.attributes.get(names.get(key) ?? '');
    if (!attribute) throw new Error(`Line ${line}: unknown field “${key}”${didYouMean(key, [...names.keys()])}`);
    const was = { value: field(fields, udaField(attribute.name)), text: before ?? '' };
    try {
      const parsed = parseEdited(value.trim(), was, attribute, { ...fields, ...patch }, NOWHERE, scope);
      patch = { ...patch, [udaField(attribute.name)]: parsed };
    } catch (error) {
      throw error instanceof SyntaxProblem ? new Error(`Line ${line}: ${error.message}`) : error;
    }
  }
  const printedNotes = printedPairs.filter(({ key }) => key.startsWith('note '));
  const annotations = readNotes(pairs.filter(isNote), printedNotes, fields.annotations ?? []);
  return { ...('recur' in patch || 'due' in patch ? withRecurrence(fields, patch, NOWHERE) : patch), annotations };
}
