import { expansionOf } from './aliases.ts';
import { attributesNamed } from './attributes.ts';
import { LONGEST_PHRASE, wordsInDate } from './date-phrase.ts';
import { holdsDuration, wordsInDuration } from './duration-text.ts';
import { checkTag } from './field-value.ts';
import { nearMiss, type Place, SyntaxProblem } from './problem.ts';
import type { Attribute, Settings } from './settings.ts';
import { splitWords, unquote, type Word } from './words.ts';

export type Instruction = Place &
  (
    | { readonly kind: 'set'; readonly attribute: Attribute; readonly value: string }
    | { readonly kind: 'tag'; readonly name: string; readonly add: boolean }
    | { readonly kind: 'substitute'; readonly from: string; readonly to: string; readonly everywhere: boolean }
  );

export interface Modification {
  readonly instructions: readonly Instruction[];
  /** The words that are not syntax, exactly as typed. */
  readonly text: string;
  /** Words left as text that look like a misspelt instruction. */
  readonly doubts: readonly SyntaxProblem[];
}

/** In a new task there is nothing to remove or substitute, so fewer words are syntax. */
export type Purpose = 'add' | 'modify';

const PAIR = /^(@?)([\p{L}_][\p{L}\p{N}_-]*):(.*)$/su;

function parsePair({ raw, start, end }: Word, settings: Settings): Instruction | undefined {
  const [, label, name = '', rest = ''] = PAIR.exec(raw) ?? [];
  if (label === undefined || rest.startsWith('//')) return undefined;
  const known = label
    ? [settings.attributes.get(name) ?? { name, type: 'string' as const }]
    : attributesNamed(name, settings);
  const [attribute, ...others] = known.filter(({ readOnly }) => !readOnly);
  return attribute && others.length === 0 ? { kind: 'set', attribute, value: unquote(rest), start, end } : undefined;
}

/** Makes one word of an attribute and the words after it that belong to its value: `due:tomorrow 5pm`, `effort:1h 30m`. */
function withWholeValues(words: readonly Word[], settings: Settings): Word[] {
  const joined: Word[] = [];
  for (const [index, word] of words.entries()) {
    if (word.start < (joined.at(-1)?.end ?? 0)) continue;
    const pair = parsePair(word, settings);
    const isDate = pair?.kind === 'set' && pair.attribute.type === 'date';
    const value = pair?.kind === 'set' && (isDate || holdsDuration(pair.attribute)) ? pair.value : '';
    const wordsIn = isDate ? wordsInDate : wordsInDuration;
    const isOpen = value !== '' && word.raw.endsWith(`:${value}`);
    const following = isOpen ? words.slice(index + 1, index + LONGEST_PHRASE) : [];
    // The patterns are slow to compile, and neither a tag nor an attribute goes on with a date.
    const mayGoOn = following[0] !== undefined && !/^(\+[a-z]|[a-z]+:)/.test(following[0].raw);
    const taken = mayGoOn ? following.slice(0, wordsIn([value, ...following.map(({ raw }) => raw)]) - 1) : [];
    const { end } = taken.at(-1) ?? word;
    joined.push({ raw: [word, ...taken].map(({ raw }) => raw).join(' '), start: word.start, end });
  }
  return joined;
}

function parseInstruction(word: Word, purpose: Purpose, settings: Settings): Instruction | undefined {
  const { raw, start, end } = word;
  if ((purpose === 'add' ? /^\+[^\d+-]/ : /^[+-][^\d+-]/).test(raw)) {
    return { kind: 'tag', name: checkTag(raw.slice(1), word), add: raw.startsWith('+'), start, end };
  }
  const [, from, to = '', flag] = /^\/((?:\\.|[^/\\])+)\/((?:\\.|[^/\\])*)\/(g?)$/s.exec(raw) ?? [];
  if (from === undefined || purpose === 'add') return parsePair(word, settings);
  const plain = (text: string): string => text.replaceAll('\\/', '/');
  return { kind: 'substitute', from: plain(from), to: plain(to), everywhere: flag === 'g', start, end };
}

/** Only an alias for tags and attributes is expanded, so that `rm` stays a word. */
function parseAlias(word: Word, purpose: Purpose, settings: Settings): Instruction[] | undefined {
  const parsed = expansionOf(word, 'modification', settings.taskrc)?.map((it) =>
    parseInstruction(it, purpose, settings),
  );
  return parsed?.every((it) => it !== undefined) ? parsed : undefined;
}

function doubtAbout(word: Word, isAlone: boolean, settings: Settings): SyntaxProblem | undefined {
  const [, , name, value] = PAIR.exec(word.raw) ?? [];
  if (name === undefined)
    return isAlone && /^[+/-]/.test(word.raw)
      ? new SyntaxProblem(`“${word.raw}” is not a tag or /from/to/`, word)
      : undefined;
  if (value?.startsWith('//') || (!isAlone && (value === '' || name.length < 2))) return undefined;
  const meanings = attributesNamed(name, settings);
  const names = meanings.map((it) => it.name).join(' or ');
  if (meanings.length > 1) return new SyntaxProblem(`“${name}” could be ${names}`, word);
  if (meanings.length === 1) return new SyntaxProblem(`${names} cannot be changed`, word);
  const nearest = nearMiss(name, [...settings.attributes.keys()]);
  if (nearest) return new SyntaxProblem(`Unknown attribute “${name}”; did you mean ${nearest}?`, word);
  return isAlone ? new SyntaxProblem(`Unknown attribute “${name}”`, word) : undefined;
}

/** Parses Taskwarrior's modification syntax. All after `--` is text. Throws a `SyntaxProblem`. */
export function parseModification(line: string, purpose: Purpose, settings: Settings): Modification {
  const all = splitWords(line, 'modification');
  const terminator = all.find(({ raw }) => raw === '--');
  const typed = terminator ? all.slice(0, all.indexOf(terminator)) : all;
  const words = settings.hasStrictDates ? typed : withWholeValues(typed, settings);
  const aliases = words.map((word) => parseAlias(word, purpose, settings));
  const parsed = words.map((word, index) => aliases[index]?.[0] ?? parseInstruction(word, purpose, settings));
  const lastText = parsed.lastIndexOf(undefined);
  // In running text, `re:` and `status: unclear` are prose rather than an order to clear a field.
  const isProse = (instruction: Instruction, index: number): boolean =>
    instruction.kind === 'set' &&
    lastText >= 0 &&
    words[index]?.raw.endsWith(':') === true &&
    (index < lastText || words[index]?.raw !== `${instruction.attribute.name}:`);
  const instructions = parsed.map((it, index) => (it && !isProse(it, index) ? it : undefined));
  const textWords = words.filter((_, index) => !instructions[index]);
  const pieces = words.flatMap(({ raw, start }, index) => {
    const gap = instructions[index - 1] ? ' ' : line.slice(words[index - 1]?.end ?? start, start);
    return instructions[index] ? [] : [gap + raw];
  });
  const literal = terminator ? ` ${line.slice(terminator.end).trim()}` : '';
  const isAlone = purpose === 'modify' && textWords.length === 1;
  return {
    instructions: instructions.flatMap((it, index) => aliases[index] ?? it ?? []),
    text: (pieces.join('') + literal).trim(),
    doubts: textWords.flatMap((word) => doubtAbout(word, isAlone, settings) ?? []),
  };
}
