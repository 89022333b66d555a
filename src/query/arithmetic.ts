import { SECOND } from '../model/dates.ts';
import { parseDuration } from './duration.ts';

// Sums as Taskwarrior works them out in a value: `1h+30min`, `2*(1d-4h)`, `3*2.5`.

interface Quantity {
  /** For a duration, in seconds. */
  readonly amount: number;
  readonly kind: 'integer' | 'real' | 'duration';
}

const LONGEST = 100;
const TOKEN = /\d+(?:\.\d+)?e[+-]?\d+|[-+*/()]|[^-+*/()]+/g;

function literal(text: string): Quantity | undefined {
  if (/^\d+(\.\d+)?(e[+-]?\d+)?$/.test(text))
    return { amount: Number(text), kind: /^\d+$/.test(text) ? 'integer' : 'real' };
  const length = parseDuration(text);
  return length === undefined ? undefined : { amount: length / SECOND, kind: 'duration' };
}

function combined(left: Quantity | undefined, sign: string, right: Quantity | undefined): Quantity | undefined {
  if (!left || !right) return undefined;
  if (right.kind === 'duration' && (sign === '/' || (sign === '*' && left.kind === 'duration'))) return undefined;
  const [a, b] = [left.amount, right.amount];
  const amount = sign === '+' ? a + b : sign === '-' ? a - b : sign === '*' ? a * b : a / b;
  const kinds = [left.kind, right.kind];
  const kind = kinds.includes('duration') ? 'duration' : kinds.includes('real') ? 'real' : 'integer';
  // Fifteen digits hide the binary error, so that 0.1+0.2 is 0.3.
  const rounded = Number(amount.toPrecision(15));
  return { amount: kind === 'real' ? rounded : Math.trunc(rounded), kind };
}

function evaluate(text: string): Quantity | undefined {
  if (text.length > LONGEST) return undefined;
  const tokens = (text.match(TOKEN) ?? []).map((token) => token.trim()).filter(Boolean);
  const chain = (signs: readonly string[], operand: () => Quantity | undefined): Quantity | undefined => {
    let value = operand();
    while (signs.includes(tokens[0] ?? '')) value = combined(value, tokens.shift() ?? '', operand());
    return value;
  };
  const sum = (): Quantity | undefined => chain(['+', '-'], () => chain(['*', '/'], factor));
  const factor = (): Quantity | undefined => {
    const token = tokens.shift() ?? '';
    if (token === '+' || token === '-') return combined({ amount: 0, kind: 'integer' }, token, factor());
    if (token !== '(') return literal(token);
    const inner = sum();
    return tokens.shift() === ')' ? inner : undefined;
  };
  const value = sum();
  return tokens.length === 0 && Math.abs(value?.amount ?? Number.NaN) <= Number.MAX_SAFE_INTEGER ? value : undefined;
}

/** Milliseconds. A plain number beside a duration is seconds. */
export function evaluateDuration(text: string): number | undefined {
  const value = evaluate(text);
  return value?.kind === 'duration' ? value.amount * SECOND : undefined;
}

/** As in Taskwarrior, whole numbers divide without a remainder: `7/2` is 3. */
export function evaluateNumber(text: string): number | undefined {
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  const value = evaluate(text);
  return value?.kind === 'duration' ? undefined : value?.amount;
}
