import { type Fields, field } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import { fieldNameOf, type Scope } from './attributes.ts';
import { editableText } from './field-value.ts';
import { type Instruction, type Purpose, parseModification } from './modification-parser.ts';
import { orProblem, SyntaxProblem } from './problem.ts';
import type { Settings } from './settings.ts';

// A task's values as a modification to edit, and the way back from the edited line to only what differs.

/** These have keys of their own. `depends:` adds where others replace, so a shorter list would remove nothing. */
const LEFT_OUT = new Set(['description', 'tags', 'status', 'state', 'depends', 'entry', 'modified', 'start', 'end']);
const FIRST = ['project', 'priority', 'due', 'scheduled', 'wait'];

export interface CurrentValues {
  readonly words: string;
  /** A description that no quotes can hold. It ends the line, after `--`. */
  readonly literal?: string;
}

/** One value: how `meaningOf` gives it, and the ways in which it might be typed. */
interface Piece {
  readonly meaning: string;
  readonly spellings: readonly string[];
}

function meaningOf(instruction: Instruction): string {
  if (instruction.kind === 'set') return `${instruction.attribute.name}:${instruction.value}`;
  return instruction.kind === 'tag' ? `${instruction.add ? '+' : '-'}${instruction.name}` : '/';
}

const pair = (name: string, value: string): Piece => ({
  meaning: `${name}:${value}`,
  spellings: ['', "'", '"'].map((quote) => `${name}:${quote}${value}${quote}`),
});

function piecesOf(fields: Fields, scope: Scope): Piece[] {
  const { attributes, udas } = scope.settings;
  const pairs = [...new Set([...FIRST, ...attributes.keys()])].flatMap((name) => {
    const attribute = attributes.get(name);
    if (!attribute || attribute.readOnly || (LEFT_OUT.has(name) && !udas.has(name))) return [];
    const stored = fieldNameOf(attribute);
    const value = editableText(stored, field(fields, stored), scope);
    return value === '' ? [] : pair(name, value);
  });
  return [...pairs, ...(fields.tags ?? []).map((tag) => ({ meaning: `+${tag}`, spellings: [`+${tag}`] }))];
}

/** Each value is tried on the parser, and one that it would not read back is left out. */
export function currentValues(fields: Fields, scope: Scope): CurrentValues {
  const { description } = fields;
  const means = (line: string, text: string, meanings: readonly string[]): boolean => {
    const read = orProblem(() => parseModification(line, 'modify', scope.settings));
    if (read instanceof SyntaxProblem || read.doubts.length > 0) return false;
    return read.text === text && read.instructions.map(meaningOf).join('\0') === meanings.join('\0');
  };
  // A quote that the description leaves open must not be closed by a later value.
  const isPlain = means(description, description, []) && !/[:=~]['"]|(^|\s)\//.test(description);
  const text = isPlain ? description : '';
  const pieces = [...(isPlain ? [] : [pair('description', description)]), ...piecesOf(fields, scope)];
  const meanings: string[] = [];
  let words = text;
  for (const { meaning, spellings } of pieces) {
    const lines = spellings.map((spelling) => `${words} ${spelling}`.trimStart());
    const longer = lines.find((line) => means(line, text, [...meanings, meaning]));
    if (longer === undefined) continue;
    words = longer;
    meanings.push(meaning);
  }
  return isPlain || meanings[0]?.startsWith('description:') ? { words } : { words, literal: description };
}

/** The line to edit, with what had been typed already. */
export function lineWith({ words, literal }: CurrentValues, typed = ''): string {
  return [words, typed.trim(), literal === undefined ? '' : `-- ${literal}`].filter(Boolean).join(' ');
}

/**
 * The modification that does only what was edited in the line, and so suits other tasks too. A tag or attribute that
 * was taken out is removed. The words that stay keep their places, for marking a mistake. Throws a `SyntaxProblem`.
 */
export function editsOnly(
  line: string,
  current: CurrentValues,
  settings: Settings,
  syntax: Purpose = 'modify',
): string {
  const before = parseModification(lineWith(current), syntax, settings);
  const after = parseModification(line, syntax, settings);
  if (after.doubts[0]) throw after.doubts[0];
  const [given, left] = [before, after].map(({ instructions }) => new Set(instructions.map(meaningOf)));
  const kept = after.instructions
    .filter((it) => !given?.has(meaningOf(it)))
    // The instructions of one alias share its place.
    .reduce((text, { start, end }) => text.slice(0, start).padEnd(start) + line.slice(start, end), '');
  const isSet = (name: string): boolean =>
    after.instructions.some((it) => it.kind === 'set' && it.attribute.name === name);
  if (after.text !== '' && isSet('description'))
    throw new SyntaxProblem(`${quoted(after.text)} is outside the quotes of the description`, { start: 0, end: 0 });
  const removals = before.instructions.flatMap((it) => {
    if (it.kind === 'tag') return left?.has(meaningOf(it)) ? [] : `-${it.name}`;
    return it.kind !== 'set' || it.attribute.name === 'description' || isSet(it.attribute.name)
      ? []
      : `${it.attribute.name}:`;
  });
  return [kept, ...removals, '--', after.text === before.text ? '' : after.text].filter(Boolean).join(' ');
}
