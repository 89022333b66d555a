import { expansionInFilter } from './aliases.ts';
import { attributesNamed } from './attributes.ts';
import { didYouMean, orProblem, type Place, SyntaxProblem } from './problem.ts';
import type { Attribute, Settings } from './settings.ts';
import { splitWords, unquote, type Word } from './words.ts';

export type Operator = '=' | '!=' | '==' | '!==' | '<' | '<=' | '>' | '>=' | '~' | '!~';
export type Anchor = 'start' | 'end' | 'word';

export interface Comparison extends Place {
  readonly kind: 'compare';
  readonly attribute: Attribute;
  readonly operator: Operator;
  readonly anchor?: Anchor;
  readonly value: string;
}

interface Ids {
  readonly kind: 'ids';
  readonly ranges: readonly (readonly [from: number, to: number])[];
  readonly uuids: readonly string[];
}

export type Filter =
  | { readonly kind: 'and' | 'or' | 'xor'; readonly terms: readonly Filter[] }
  | { readonly kind: 'not'; readonly term: Filter }
  | { readonly kind: 'tag'; readonly name: string }
  | ({ readonly kind: 'search'; readonly pattern: string; readonly form: 'word' | 'phrase' | 'regex' } & Place)
  | { readonly kind: 'limit'; readonly rows: number }
  /** A part of a taskrc's filter that cannot be read. Compiling it throws the problem. */
  | { readonly kind: 'unreadable'; readonly problem: SyntaxProblem }
  | Comparison
  | Ids;

export const EVERYTHING: Filter = { kind: 'and', terms: [] };
const MAX_NESTING = 100;

const OPERATORS: readonly Operator[] = ['!==', '==', '!=', '<=', '>=', '!~', '=', '<', '>', '~'];

const MODIFIER_TABLE: readonly (readonly [names: string, operator: Operator, anchor?: Anchor])[] = [
  ['before under below', '<'],
  ['after over above', '>'],
  ['by', '<='],
  ['is equals none', '=='],
  ['isnt any', '!=='],
  ['not', '!='],
  ['has contains', '~'],
  ['hasnt', '!~'],
  ['startswith left', '~', 'start'],
  ['endswith right', '~', 'end'],
  ['word', '~', 'word'],
  ['noword', '!~', 'word'],
];
export const MODIFIERS: readonly string[] = MODIFIER_TABLE.flatMap(([names]) => names.split(' '));

const UUID = /^[\da-f]{8}(?:-[\da-f]{0,4}){0,3}(?:-[\da-f]{0,12})?$/i;

function parseIds(raw: string): Ids | undefined {
  const items = raw.split(',');
  const uuids = items.filter((item) => UUID.test(item));
  const ranges = items.flatMap((item) => {
    const [, from, to = from] = /^([1-9]\d{0,6})(?:-([1-9]\d{0,6}))?$/.exec(item) ?? [];
    return from ? [[Math.min(Number(from), Number(to)), Math.max(Number(from), Number(to))] as const] : [];
  });
  if (ranges.length + uuids.length !== items.length) return undefined;
  return { kind: 'ids', ranges, uuids: uuids.map((uuid) => uuid.toLowerCase()) };
}

function resolveAttribute(name: string, place: Place, settings: Settings): Attribute {
  const [attribute, ...others] = attributesNamed(name, settings);
  if (attribute && others.length === 0) return attribute;
  if (attribute)
    throw new SyntaxProblem(`“${name}” could be ${[attribute, ...others].map((it) => it.name).join(' or ')}`, place);
  throw new SyntaxProblem(`Unknown attribute “${name}”${didYouMean(name, [...settings.attributes.keys()])}`, place);
}

function parsePair(word: Word, settings: Settings): Filter | undefined {
  const [, name, modifier, sign, rest = ''] =
    /^([\p{L}_][\p{L}\p{N}_-]*)(?:\.(\w*))?(:|!==?|==?|[<>]=?|!?~)(.*)$/su.exec(word.raw) ?? [];
  if (name === undefined || rest.startsWith('//')) return undefined;
  const value = unquote(rest);
  if (name === 'limit') {
    if (!/^(\d+|page)$/.test(value)) throw new SyntaxProblem('limit takes a number or “page”', word);
    return { kind: 'limit', rows: Number(value) || 0 };
  }
  if (name === 'rc') throw new SyntaxProblem('A filter cannot override the taskrc', word);
  const attribute = resolveAttribute(name, word, settings);
  const common = { kind: 'compare', attribute, start: word.start, end: word.end } as const;
  if (modifier === undefined) return { ...common, operator: OPERATORS.find((it) => it === sign) ?? '=', value };
  const [, operator, anchor] = MODIFIER_TABLE.find(([names]) => names.split(' ').includes(modifier)) ?? [];
  if (!operator) throw new SyntaxProblem(`Unknown modifier “${modifier}”${didYouMean(modifier, MODIFIERS)}`, word);
  const isPresence = modifier === 'none' || modifier === 'any';
  if (!isPresence && value === '' && !/[=]=|!=/.test(operator))
    throw new SyntaxProblem(`${name}.${modifier} needs a value`, word);
  return { ...common, operator, anchor, value: isPresence ? '' : value };
}

function parseWord(word: Word, settings: Settings): Filter {
  const { raw, start, end } = word;
  if (raw === '+' || raw === '-') throw new SyntaxProblem(`A tag must follow “${raw}”`, word);
  if (raw === '&&' || raw === '||') throw new SyntaxProblem(`Write “${raw === '&&' ? 'and' : 'or'}” for ${raw}`, word);
  if (raw.startsWith('+')) return { kind: 'tag', name: raw.slice(1) };
  if (raw.startsWith('-')) return { kind: 'not', term: { kind: 'tag', name: raw.slice(1) } };
  if (/^\/.+\/$/s.test(raw)) return { kind: 'search', form: 'regex', pattern: raw.slice(1, -1), start, end };
  if (raw.startsWith('/')) throw new SyntaxProblem('A pattern ends with “/” and takes no flags', word);
  if (unquote(raw) !== raw) return { kind: 'search', form: 'phrase', pattern: unquote(raw), start, end };
  return parseIds(raw) ?? parsePair(word, settings) ?? { kind: 'search', form: 'word', pattern: raw, start, end };
}

/** Joins terms with `and`, except that the ids among them are alternatives, even if they are not adjacent. */
function allOf(terms: readonly Filter[]): Filter {
  const ids = terms.filter((term) => term.kind === 'ids');
  if (ids.length < 2) return { kind: 'and', terms };
  const merged: Ids = { kind: 'ids', ranges: ids.flatMap((it) => it.ranges), uuids: ids.flatMap((it) => it.uuids) };
  return { kind: 'and', terms: [merged, ...terms.filter((term) => term.kind !== 'ids')] };
}

/** In a taskrc, the bare name of an attribute tests that it is set, and is not 0. */
function parseBareName({ raw, start, end }: Word, { attributes }: Settings): Filter | undefined {
  const attribute = attributes.get(raw);
  if (!attribute || attribute.added) return undefined;
  const isnt = (value: string): Filter => ({ kind: 'compare', attribute, operator: '!==', value, start, end });
  return attribute.type === 'numeric' ? { kind: 'and', terms: [isnt(''), isnt('0')] } : isnt('');
}

function orUnreadable(read: () => Filter): Filter {
  const filter = orProblem(read);
  return filter instanceof SyntaxProblem ? { kind: 'unreadable', problem: filter } : filter;
}

function parseWords(typed: readonly Word[], settings: Settings, isInTaskrc: boolean): Filter {
  const isValue = (index: number): boolean => OPERATORS.some((it) => it === typed[index - 1]?.raw);
  const words = typed.flatMap((word, index) =>
    isValue(index) ? word : (expansionInFilter(word, settings.taskrc) ?? word),
  );
  let position = 0;
  const peek = (): string | undefined => words[position]?.raw;
  const take = (wanted: string): Word => {
    const word = words[position++];
    if (word) return word;
    const last = words.at(-1) ?? { raw: '', start: 0, end: 0 };
    throw new SyntaxProblem(`${wanted} must follow “${last.raw}”`, last);
  };

  const relation = (name: Word, operator: Operator): Filter => {
    position++;
    const parts = [take('A value')];
    while (peek() === '+' || peek() === '-') parts.push(take('A sign'), take('A duration'));
    const value = parts.map(({ raw }) => unquote(raw)).join('');
    const attribute = resolveAttribute(name.raw, name, settings);
    return { kind: 'compare', attribute, operator, value, start: name.start, end: parts.at(-1)?.end ?? name.end };
  };

  const term = (depth: number): Filter => {
    const word = take('A condition');
    if (depth > MAX_NESTING)
      throw new SyntaxProblem(`The filter is nested past the limit of ${MAX_NESTING} levels`, word);
    if (word.raw === '!') return { kind: 'not', term: term(depth + 1) };
    if (word.raw === '(') {
      const inner = either('xor', depth + 1);
      if (words[position++]?.raw !== ')') throw new SyntaxProblem('This “(” is not closed', word);
      return inner;
    }
    if (/^(and|or|xor|\))$/.test(word.raw) || OPERATORS.some((it) => it === word.raw)) {
      throw new SyntaxProblem(`A condition must come before “${word.raw}”`, word);
    }
    const operator = OPERATORS.find((it) => it === peek());
    if (!isInTaskrc) return operator ? relation(word, operator) : parseWord(word, settings);
    // `task` has read its settings before it reads such a filter, so an override there does nothing.
    if (/^rc\.[^:=]+[:=]/.test(word.raw)) return EVERYTHING;
    return orUnreadable(() =>
      operator ? relation(word, operator) : (parseBareName(word, settings) ?? parseWord(word, settings)),
    );
  };

  const both = (depth: number): Filter => {
    const terms = [term(depth)];
    while (!/^(or|xor|\))$/.test(peek() ?? ')')) {
      if (peek() === 'and') position++;
      terms.push(term(depth));
    }
    return allOf(terms);
  };

  const either = (kind: 'or' | 'xor', depth: number): Filter => {
    const operand = (): Filter => (kind === 'xor' ? either('or', depth) : both(depth));
    const first = operand();
    const terms = [first];
    while (peek() === kind) {
      position++;
      terms.push(operand());
    }
    return terms.length === 1 ? first : { kind, terms };
  };

  if (words.length === 0) return EVERYTHING;
  const filter = either('xor', 0);
  const stray = words[position];
  if (stray) throw new SyntaxProblem('This “)” closes nothing', stray);
  return filter;
}

/** Parses Taskwarrior's filter language. Throws a `SyntaxProblem`. */
export function parseFilter(text: string, settings: Settings): Filter {
  return parseWords(splitWords(text, 'filter'), settings, false);
}

/** People quote a group in a taskrc as they would in a shell. */
function withoutShellQuotes(word: Word): Word[] {
  const inner = unquote(word.raw);
  if (inner === word.raw || !/^\s*(\(|[+-]\p{L}|[\w.]+:\S)/u.test(inner)) return [word];
  return splitWords(`(${inner})`, 'filter').map(({ raw }) => ({ ...word, raw }));
}

/** Parses the filter of a report or a context. It never throws: what cannot be read is an `unreadable` term. */
export function parseTaskrcFilter(text: string, settings: Settings): Filter {
  return orUnreadable(() => {
    const words = splitWords(text, 'filter').flatMap((word, index, all) =>
      OPERATORS.some((it) => it === all[index - 1]?.raw) ? word : withoutShellQuotes(word),
    );
    return parseWords(words, settings, true);
  });
}
