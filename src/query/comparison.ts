import { compare } from '../model/collections.ts';
import { SECOND, startOfDay } from '../model/dates.ts';
import type { LiveTask } from '../model/live-task.ts';
import { STATUSES, textOf } from '../model/task.ts';
import type { TaskTest } from '../model/virtual-tags.ts';
import { evaluateDuration, evaluateNumber } from './arithmetic.ts';
import { magnitudeOf, readerOf, type Scope } from './attributes.ts';
import { parseTaskwarriorDate } from './date-expression.ts';
import type { Comparison, Operator } from './filter-parser.ts';
import { didYouMean, SyntaxProblem } from './problem.ts';
import type { Attribute, Settings } from './settings.ts';
import { rankAmong } from './sort.ts';

const STATES = ['open', 'in-progress', 'on-hold', 'blocked', 'done'];
export const CHOICES: ReadonlyMap<string, readonly string[]> = new Map([
  ['status', [...STATUSES, 'waiting']],
  ['state', STATES],
]);

const isNegative = (operator: Operator): boolean => operator.startsWith('!');
const isOrdering = (operator: Operator): boolean => /[<>]/.test(operator);

function holds(operator: Operator, order: number): boolean {
  return order === 0 ? operator.endsWith('=') : operator.startsWith(order < 0 ? '<' : '>');
}

function typedMagnitude(text: string, attribute: Attribute, settings: Settings): number | undefined {
  if (attribute.type === 'effort') return magnitudeOf(text, attribute, settings);
  const number = evaluateNumber(text);
  if (attribute.type === 'numeric') return number ?? magnitudeOf(text, attribute, settings);
  return number === undefined ? evaluateDuration(text) : number * SECOND;
}

/** The right-hand side, which for a date may name another date of the same task. */
function operandOf(comparison: Comparison, { board, settings }: Scope): (task: LiveTask) => number | undefined {
  const { attribute, value } = comparison;
  if (attribute.type !== 'date') {
    const magnitude = typedMagnitude(value, attribute, settings);
    if (magnitude !== undefined) return () => magnitude;
    const expected = attribute.type === 'numeric' ? 'a number' : 'a duration';
    throw new SyntaxProblem(`“${value}” is not ${expected}`, comparison);
  }
  const other = settings.attributes.get(/^\w+/.exec(value)?.[0] ?? '');
  const isReference = other?.type === 'date';
  const instant = parseTaskwarriorDate(value, board.now, settings.dateFormat, (word) =>
    isReference && word === other.name ? board.now : undefined,
  );
  if (instant === undefined) throw new SyntaxProblem(`“${value}” is not a date`, comparison);
  if (!isReference) return () => instant;
  const read = readerOf(other.name, { board, settings });
  return (task) => {
    const base = read(task);
    return typeof base === 'number' ? base + instant - board.now : undefined;
  };
}

function compareMagnitudes(comparison: Comparison, scope: Scope): TaskTest {
  const { attribute, operator } = comparison;
  const read = readerOf(attribute.name, scope);
  const operand = operandOf(comparison, scope);
  const sameDay = attribute.type === 'date' && (operator === '=' || operator === '!=');
  return (task) => {
    const right = operand(task);
    const left = magnitudeOf(read(task), attribute, scope.settings);
    if (right === undefined) return isNegative(operator);
    if (isOrdering(operator)) {
      const known = left ?? (attribute.type === 'numeric' ? 0 : undefined);
      return known !== undefined && holds(operator, compare(known, right));
    }
    const equal = left !== undefined && (sameDay ? startOfDay(left) === startOfDay(right) : left === right);
    return equal !== isNegative(operator);
  };
}

function compareText(comparison: Comparison, scope: Scope): TaskTest {
  const { attribute, operator } = comparison;
  const read = readerOf(attribute.name, scope);
  const choices = scope.settings.udas.has(attribute.name) ? undefined : CHOICES.get(attribute.name);
  const value = choices ? comparison.value.toLowerCase() : comparison.value.normalize();
  if (choices && !choices.includes(value)) {
    const message = `${attribute.name} is one of ${choices.join(', ')}${didYouMean(value, choices)}`;
    throw new SyntaxProblem(message, comparison);
  }
  const { values } = attribute;
  if (isOrdering(operator) && values) {
    if (!values.includes(value))
      throw new SyntaxProblem(`${attribute.name} is one of ${values.filter(Boolean).join(', ')}`, comparison);
    return (task) => holds(operator, compare(rankAmong(values, textOf(read(task))), rankAmong(values, value)));
  }
  if (isOrdering(operator))
    return (task) => read(task) !== undefined && holds(operator, compare(textOf(read(task)), value));
  const isExact = operator === '==' || operator === '!==';
  const equals = (text: string, wanted: string): boolean => (isExact ? text === wanted : text.startsWith(wanted));
  return (task) => {
    const own = read(task);
    if (attribute.name.startsWith('assignee') && typeof own === 'object')
      return own.some((name) => equals(String(name).toLowerCase(), value.toLowerCase())) !== isNegative(operator);
    return equals(textOf(own), value) !== isNegative(operator);
  };
}

/** Any comparison but a search. */
export function compileComparison(comparison: Comparison, scope: Scope): TaskTest {
  const { attribute, operator, value } = comparison;
  if (value !== '')
    return attribute.type === 'string' ? compareText(comparison, scope) : compareMagnitudes(comparison, scope);
  if (isOrdering(operator)) throw new SyntaxProblem(`${attribute.name} needs a value to compare with`, comparison);
  const read = readerOf(attribute.name, scope);
  return (task) => (read(task) === undefined) !== isNegative(operator);
}
