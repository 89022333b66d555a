import { type Chord, chordOf, type Modifiers } from './chord.ts';

export interface KeyPress {
  readonly kind: 'key';
  readonly chord: Chord;
  /** What the key types, if it is printable. */
  readonly text?: string;
  /** Without the kitty protocol, Alt+X and a quick Esc then X send the same bytes. This is the X of the latter. */
  readonly afterEscape?: KeyPress;
}

export interface MouseInput {
  readonly kind: 'mouse';
  readonly action: 'click' | 'wheel-up' | 'wheel-down';
  readonly x: number;
  readonly y: number;
}

export type Input = KeyPress | MouseInput | { readonly kind: 'paste'; readonly text: string };

export interface Decoded {
  readonly inputs: readonly Input[];
  /** An incomplete escape sequence, to be decoded again when more bytes arrive. */
  readonly rest: string;
}

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;

const table = (entries: Record<string, string>): ReadonlyMap<string, string> => new Map(Object.entries(entries));

const BY_LETTER = table({
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  M: 'enter',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
});
const BY_NUMBER = table({
  ...{ 1: 'home', 2: 'insert', 3: 'delete', 4: 'end', 5: 'pageup', 6: 'pagedown', 7: 'home', 8: 'end' },
  ...Object.fromEntries([11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((code, index) => [code, `f${index + 1}`])),
});
const BY_CODE = table({ 9: 'tab', 13: 'enter', 27: 'esc', 127: 'backspace' });
const KEYPAD_FIRST = 57399;
const KEYPAD =
  '0 1 2 3 4 5 6 7 8 9 . / * - + enter = , left right up down pageup pagedown home end insert delete'.split(' ');

function press(key: string, modifiers: Modifiers = {}): KeyPress {
  const isPrintable = [...key].length === 1 && !modifiers.ctrl && !modifiers.alt;
  const text = modifiers.shift ? key.toUpperCase() : key;
  return { kind: 'key', chord: chordOf(key, modifiers), ...(isPrintable ? { text } : {}) };
}

function plainKey(character: string, alt = false): KeyPress {
  const code = character.codePointAt(0) ?? 0;
  const name = BY_CODE.get(String(code));
  if (name || code >= 32) return press(name ?? character, { alt });
  return press(code === 0 ? 'space' : String.fromCharCode(code + 64).toLowerCase(), { ctrl: true, alt });
}

function codedKey(code: number, modifiers: Modifiers): KeyPress | undefined {
  const isCharacter = code >= 32 && code <= 0x10ffff && (code < 0xd800 || code > 0xf8ff);
  const key =
    BY_CODE.get(String(code)) ?? KEYPAD[code - KEYPAD_FIRST] ?? (isCharacter ? String.fromCodePoint(code) : undefined);
  return key === undefined ? undefined : press(key, modifiers);
}

function mouse(parameters: string): MouseInput | undefined {
  const [button, column = 1, row = 1] = parameters.split(';').map(Number);
  const action = button === 0 ? 'click' : button === 64 ? 'wheel-up' : button === 65 ? 'wheel-down' : undefined;
  return action && { kind: 'mouse', action, x: column - 1, y: row - 1 };
}

/** Returns nothing for a control sequence that is not a key, such as a terminal's reply. */
function controlSequence(parameters: string, final: string): Input | undefined {
  if (parameters.startsWith('<')) return final === 'M' ? mouse(parameters.slice(1)) : undefined;
  if (/^[=>?]/.test(parameters)) return undefined;
  const [[code = '', shifted] = [], [mask = '1', event] = [], [third] = []] = parameters
    .split(';')
    .map((part) => part.split(':'));
  const bits = (Number(mask) || 1) - 1;
  const isRelease = event === '3';
  const hasOtherModifier = (bits & 0b111000) !== 0;
  if (isRelease || hasOtherModifier) return undefined;
  const modifiers = { shift: (bits & 1) !== 0, alt: (bits & 2) !== 0, ctrl: (bits & 4) !== 0 };
  if (final === 'u' && shifted && modifiers.shift) return codedKey(Number(shifted), { ...modifiers, shift: false });
  if (final === 'u') return codedKey(Number(code), modifiers);
  if (final === '~' && code === '27') return codedKey(Number(third), modifiers);
  if (final === 'Z') return press('tab', { ...modifiers, shift: true });
  const key = final === '~' ? BY_NUMBER.get(code) : BY_LETTER.get(final);
  return key === undefined ? undefined : press(key, modifiers);
}

export function isInsidePaste(rest: string): boolean {
  return rest.startsWith(PASTE_START);
}

const characterAt = (text: string, index: number): string => String.fromCodePoint(text.codePointAt(index) ?? 0);

/** The input that an ESC starts, and its length; nothing if more bytes are needed to tell. */
function escaped(text: string, index: number, final: boolean): [Input | undefined, number] | undefined {
  if (text.startsWith(PASTE_START, index)) {
    const end = text.indexOf(PASTE_END, index);
    if (end < 0 && !final) return undefined;
    const pasted = text.slice(index + PASTE_START.length, end < 0 ? undefined : end);
    const length = PASTE_START.length + pasted.length + PASTE_END.length;
    return [{ kind: 'paste', text: pasted.replace(/\r\n?/g, '\n') }, length];
  }
  const head = text.slice(index, index + 64);
  const sequence = /^\x1b\[([0-?]*)[ -/]*([@-~])/.exec(head) ?? /^\x1bO()([A-DFHMP-S])/.exec(head);
  if (sequence) return [controlSequence(sequence[1] ?? '', sequence[2] ?? ''), sequence[0].length];
  if (!final && head.length < 64 && /^\x1b(\[[0-?]*|O)?$/.test(head)) return undefined;
  if (head.length === 1 || head[1] === ESC) return [press('esc'), 1];
  const next = characterAt(text, index + 1);
  return [{ ...plainKey(next, true), afterEscape: plainKey(next) }, 1 + next.length];
}

/** Decodes terminal input, legacy or kitty. With `final`, nothing more is coming, so a lone ESC is the Esc key. */
export function decodeInput(text: string, final = false): Decoded {
  const inputs: Input[] = [];
  let index = 0;
  while (index < text.length) {
    const character = characterAt(text, index);
    const step = character === ESC ? escaped(text, index, final) : ([plainKey(character), character.length] as const);
    if (!step) break;
    if (step[0]) inputs.push(step[0]);
    index += step[1];
  }
  return { inputs, rest: text.slice(index) };
}
