import { isoLocal } from '../model/dates.ts';
import { type Annotation, type Fields, field, type Patch, type Value } from '../model/task.ts';
import type { Scope } from './attributes.ts';
import { editableText, parseValue } from './field-value.ts';
import { withRecurrence } from './modification.ts';
import { didYouMean, SyntaxProblem } from './problem.ts';

// A task as text for an editor: `name: value` lines, where a line that begins with a tab continues the one above.

const NAMES = ['description', 'project', 'tags', 'priority', 'due', 'scheduled', 'wait', 'until', 'recur', 'depends'];
const NOWHERE = { start: 0, end: 0 };

const namesIn = ({ settings }: Scope): string[] => [...new Set([...NAMES, ...settings.udas])];
const noteKey = ({ entry }: Annotation): string =>
  entry === undefined ? 'note' : `note ${isoLocal(entry).replaceAll(':', '.')}`;

export function printSheet(fields: Fields, scope: Scope): string {
  const pairs = [
    ...namesIn(scope).map((name) => [name, editableText(name, field(fields, name), scope)]),
    ...(fields.annotations ?? []).map((note) => [noteKey(note), note.description]),
    ['note', ''],
  ];
  const lines = pairs.map(([name, value = '']) => `${name}: ${value.replaceAll('\n', '\n\t')}`);
  return [
    '# Only the lines that you change are written. An empty value clears a field or removes a note.',
    ...lines,
    '',
  ].join('\n');
}

function pairsIn(text: string): { key: string; value: string; line: number }[] {
  const pairs: { key: string; value: string; line: number }[] = [];
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    const [, key, value = ''] = /^([^\s:#][^:]*): ?(.*)$/s.exec(line) ?? [];
    const last = pairs.at(-1);
    if (key !== undefined) pairs.push({ key: key.trim(), value, line: index + 1 });
    else if (last && /^(\t| +\S)/.test(line)) last.value += `\n${line.replace(/^(\t| +)/, '')}`;
    else if (!/^(#|\s*$)/.test(line)) throw new Error(`Line ${index + 1}: expected “name: value”`);
  }
  return pairs;
}

/** What the edited sheet changes. Throws, naming the line. */
export function readSheet(text: string, fields: Fields, scope: Scope): Patch {
  const patch: Record<string, Value | undefined> = {};
  const annotations: Annotation[] = [];
  for (const { key, value, line } of pairsIn(text)) {
    const attribute = namesIn(scope).includes(key) ? scope.settings.attributes.get(key) : undefined;
    if (/^note( |$)/.test(key)) {
      if (value.trim() !== '')
        annotations.push({
          entry: fields.annotations?.find((note) => noteKey(note) === key)?.entry,
          description: value,
        });
    } else if (!attribute) throw new Error(`Line ${line}: unknown field “${key}”${didYouMean(key, namesIn(scope))}`);
    else if (value.trim() !== editableText(key, field(fields, key), scope).trim()) {
      try {
        patch[key] = parseValue(value.trim(), attribute, { ...fields, ...patch }, NOWHERE, scope);
      } catch (error) {
        throw error instanceof SyntaxProblem ? new Error(`Line ${line}: ${error.message}`) : error;
      }
    }
  }
  return withRecurrence(fields, { ...patch, annotations }, NOWHERE);
}
