import type { LiveTask } from '../model/live-task.ts';
import { textOf } from '../model/task.ts';
import { hasTag, type TaskTest } from '../model/virtual-tags.ts';
import { readerOf, type Scope } from './attributes.ts';
import { compileComparison } from './comparison.ts';
import { requiredTerms } from './filter-facts.ts';
import type { Comparison, Filter } from './filter-parser.ts';
import { compilePattern, type Pattern } from './pattern.ts';
import { orProblem, SyntaxProblem } from './problem.ts';

export interface CompiledFilter {
  readonly matches: TaskTest;
  /** What a matching description is searched for, to highlight it. */
  readonly patterns: readonly Pattern[];
}

const inText = (pattern: Pattern, { fields }: LiveTask): boolean =>
  pattern.test(fields.description) || fields.annotations?.some(({ description }) => pattern.test(description)) === true;

/**
 * Turns a filter into a test. Throws a `SyntaxProblem` for a value that does not suit its attribute.
 * With `smartCase`, a search in lower case ignores case whatever the taskrc says.
 */
export function compileFilter(filter: Filter, scope: Scope, smartCase = false): CompiledFilter {
  const { settings, board } = scope;
  const patterns: Pattern[] = [];
  const ignoresCase = (text: string): boolean => !settings.caseSensitive || (smartCase && text === text.toLowerCase());

  const search = (node: Filter & { kind: 'search' }): Pattern => {
    const compile = (regex: boolean): Pattern =>
      compilePattern(node.pattern, { regex, ignoreCase: ignoresCase(node.pattern) }, node);
    if (node.form !== 'word') return compile(settings.regex && node.form === 'regex');
    // A word such as `c++` is no valid pattern, but it is clear what it means.
    const pattern = orProblem(() => compile(settings.regex));
    return pattern instanceof SyntaxProblem ? compile(false) : pattern;
  };

  const searchAttribute = (node: Comparison): TaskTest => {
    const { attribute, operator, anchor, value } = node;
    if (attribute.type !== 'string')
      throw new SyntaxProblem(`${attribute.name} is not text, so it cannot be searched`, node);
    const pattern = compilePattern(value, { regex: settings.regex, ignoreCase: ignoresCase(value), anchor }, node);
    const wanted = operator === '~';
    const read = readerOf(attribute.name, scope);
    if (attribute.name !== 'description') return (task) => pattern.test(textOf(read(task))) === wanted;
    if (wanted) patterns.push(pattern);
    return (task) => inText(pattern, task) === wanted;
  };

  const compile = (node: Filter): TaskTest => {
    switch (node.kind) {
      case 'and':
      case 'or':
      case 'xor':
        return combine(node.kind, node.terms.map(compile));
      case 'not': {
        const inner = compile(node.term);
        return (task) => !inner(task);
      }
      case 'tag':
        return hasTag(node.name.normalize(), board);
      case 'unreadable':
        throw node.problem;
      case 'limit':
        return () => true;
      case 'ids':
        return ({ id = 0, uuid }) =>
          node.ranges.some(([from, to]) => id >= from && id <= to) ||
          node.uuids.some((prefix) => uuid.startsWith(prefix));
      case 'search': {
        const pattern = search(node);
        patterns.push(pattern);
        return (task) => inText(pattern, task);
      }
      case 'compare':
        return node.operator.endsWith('~') ? searchAttribute(node) : compileComparison(node, scope);
    }
  };
  return { matches: compile(filter), patterns };
}

/** The terms of a filter that can be obeyed, and the problem of each that cannot. */
export function usablePart(filter: Filter, scope: Scope): { filter: Filter; problems: SyntaxProblem[] } {
  const terms = requiredTerms(filter);
  const results = terms.map((term) => orProblem(() => compileFilter(term, scope)));
  return {
    filter: { kind: 'and', terms: terms.filter((_, index) => !(results[index] instanceof SyntaxProblem)) },
    problems: results.filter((it) => it instanceof SyntaxProblem),
  };
}

function combine(kind: 'and' | 'or' | 'xor', tests: readonly TaskTest[]): TaskTest {
  const [only] = tests;
  if (only && tests.length === 1) return only;
  if (kind === 'and') {
    const [first = () => true, ...others] = tests;
    // Chained closures, unlike `every`, allocate nothing for each task. But a long chain would overflow the stack.
    return tests.length > 20
      ? (task) => tests.every((test) => test(task))
      : others.reduce((left, right) => (task) => left(task) && right(task), first);
  }
  if (kind === 'or') return (task) => tests.some((test) => test(task));
  return (task) => tests.filter((test) => test(task)).length % 2 === 1;
}
