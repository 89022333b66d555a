import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatKeys, parseChord } from '../../src/keymap/chord.ts';
import { decodeInput } from '../../src/keymap/decoder.ts';

const chords = (bytes) => decodeInput(bytes, true).inputs.map((input) => input.chord ?? input);

it.each([
  ['\x7f', 'backspace'],
  ['\x08', 'ctrl-h'],
  ['\n', 'ctrl-j'],
  ['\r', 'enter'],
  ['\x1b[3~', 'delete'],
  ['\x1b[H', 'home'],
  ['\x1b[1~', 'home'],
  ['\x1bOH', 'home'],
  ['\x1b', 'esc'],
  ['\x1bb', 'alt-b'],
  ['\x1b[Z', 'shift-tab'],
  ['\x1b[1;5D', 'ctrl-left'],
  ['\x1b[15~', 'f5'],
  ['G', 'shift-g'],
  [' ', 'space'],
  ['\x1b[104;5u', 'ctrl-h'],
  ['\x1b[99;69u', 'ctrl-c'],
  ['\x1b[27u', 'esc'],
  ['\x1b[9;2u', 'shift-tab'],
  ['\x1b[47:63;2u', '?'],
  ['\x1b[57414u', 'enter'],
  ['\x1b[27;5;13~', 'ctrl-enter'],
])('reads %j as %s', (bytes, chord) => expect(chords(bytes)).toEqual([chord]));

it('ignores key releases and replies from the terminal', () =>
  expect(chords('\x1b[106;1:3u\x1b[?1u\x1b[?62;4cj')).toEqual(['j']));

it('keeps a burst in order', () =>
  expect(chords('jj/é\r\x1b\x1b[A')).toEqual(['j', 'j', '/', 'é', 'enter', 'esc', 'up']));

it('makes a paste one piece of text, whatever it holds', () => {
  expect(chords('\x1b[200~a\r\nq\x1b[A\x1b[201~j')).toEqual([{ kind: 'paste', text: 'a\nq\x1b[A' }, 'j']);
});

it('holds back a sequence that has only begun', () => expect(decodeInput('j\x1b[1;').rest).toBe('\x1b[1;'));

it('reads the mouse', () =>
  expect(chords('\x1b[<0;5;3M\x1b[<0;5;3m')).toEqual([{ kind: 'mouse', action: 'click', x: 4, y: 2 }]));

const bytes = fc.string({
  unit: fc.constantFrom(...'\x1b\x1b[[O;:<~uAM0129j\r\0é', '😀', '\x1b[200~', '\x1b[201~', '99999999'),
});

it('reads any input to its end, the same however it is split', () => {
  fc.assert(
    fc.property(bytes, bytes, (first, second) => {
      const head = decodeInput(first);
      const tail = decodeInput(head.rest + second, true);
      expect(tail.rest).toBe('');
      expect([...head.inputs, ...tail.inputs]).toEqual(decodeInput(first + second, true).inputs);
    }),
    { numRuns: 2000 },
  );
});

it.each([
  ['Ctrl+F', 'ctrl-f'],
  ['ctrl-f', 'ctrl-f'],
  ['G', 'shift-g'],
  ['Shift+Tab', 'shift-tab'],
  ['shift-ctrl-X', 'ctrl-shift-x'],
  ['ctrl--', 'ctrl--'],
  ['+', '+'],
  ['Escape', 'esc'],
  ['hyper-x', undefined],
])('parses the chord %s', (text, chord) => expect(parseChord(text)).toBe(chord));

it('writes keys as a user would', () => expect(formatKeys(['g', 'shift-g', 'shift-tab'])).toBe('g G shift-tab'));
