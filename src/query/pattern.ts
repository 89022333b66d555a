import { RE2JS } from 're2js';
import type { Anchor } from './filter-parser.ts';
import { type Place, SyntaxProblem } from './problem.ts';

export interface Pattern {
  test(text: string): boolean;
  /** The places that match, in order. */
  find(text: string): Place[];
}

export interface PatternOptions {
  readonly regex: boolean;
  readonly ignoreCase: boolean;
  readonly anchor?: Anchor;
}

const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function anchored(source: string, anchor: Anchor | undefined): string {
  if (anchor === 'word') return `\\b${source}\\b`;
  return anchor === 'start' ? `^${source}` : anchor === 'end' ? `${source}$` : source;
}

/** Fixed text cannot backtrack, so the engine's own, faster, matcher is safe for it. */
function fixedPattern(text: string, { ignoreCase, anchor }: PatternOptions): Pattern {
  const literal = escapeRegex(text);
  const source = anchor === 'word' ? `(?<![\\p{L}\\p{N}_])${literal}(?![\\p{L}\\p{N}_])` : anchored(literal, anchor);
  const single = new RegExp(source, ignoreCase ? 'iu' : 'u');
  const every = new RegExp(source, `${single.flags}g`);
  return {
    test: (subject) => single.test(subject),
    find: (subject) =>
      [...subject.matchAll(every)].map(({ index, 0: match }) => ({ start: index, end: index + match.length })),
  };
}

/** RE2 runs in linear time, so no pattern can hang the app. */
function regularPattern(source: string, { ignoreCase, anchor }: PatternOptions): Pattern {
  const flags = RE2JS.DOTALL | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
  const compiled = RE2JS.compile(anchored(source.replace(/\\[<>]/g, '\\b'), anchor), flags);
  return {
    test: (subject) => compiled.test(subject),
    find(subject) {
      const places: Place[] = [];
      const matcher = compiled.matcher(subject);
      while (matcher.find()) places.push({ start: matcher.start(), end: matcher.end() });
      return places;
    },
  };
}

const MAX_PATTERN_LENGTH = 1000;

export function compilePattern(source: string, options: PatternOptions, place: Place): Pattern {
  const text = source.normalize();
  if (text.length > MAX_PATTERN_LENGTH) {
    throw new SyntaxProblem(`The pattern is over the limit of ${MAX_PATTERN_LENGTH} characters`, place);
  }
  if (!options.regex || escapeRegex(text) === text) return fixedPattern(text, options);
  if (/(?<!\\)\\d/.test(text)) throw new SyntaxProblem('Taskwarrior reads \\d as the letter d; write [0-9]', place);
  try {
    return regularPattern(text, options);
  } catch (error) {
    const reason = error instanceof Error ? error.message.replace(/^error parsing regexp: /, '') : String(error);
    throw new SyntaxProblem(`Bad pattern: ${reason}`, place);
  }
}
