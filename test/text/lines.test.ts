import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  bar,
  centred,
  clipped,
  divided,
  fitted,
  highlighted,
  joined,
  lineWidth,
  listRow,
  muted,
  span,
  spread,
  wrapped,
} from '../../src/text/lines.ts';
import { printable, printableJson } from '../../src/text/printable.ts';
import { outputLines } from '../../src/text/program-output.ts';
import { Strip } from '../../src/text/strip.ts';
import { sliceColumns, sliceStyled, widthOf } from '../../src/text/width.ts';

const textOf = (line) => line.map(({ text }) => text).join('');
const FAMILY = '👨‍👩‍👧';
const anyText = fc.array(fc.constantFrom('a', 'b', ' ', '日', 'e\u0301', FAMILY)).map((parts) => parts.join(''));
const anyLine = fc.array(
  anyText.map((text) => span(text)),
  { maxLength: 4 },
);

describe('width', () => {
  it.each([
    ['abc', 3],
    ['日本', 4],
    ['e\u0301', 1],
    [FAMILY, 2],
    ['▶ ✓', 3],
    ['कि', 2],
  ])('of %s is %i', (text, width) => {
    expect(widthOf(text)).toBe(width);
  });

  it('turns half of a wide character into a space', () => {
    expect(sliceColumns('日本語', 1, 5)).toBe(' 本 ');
  });

  it('keeps the colour codes of what is cut away', () => {
    expect(sliceStyled('\x1b[31mred\x1b[0m plain', 1, 2)).toBe('\x1b[31me\x1b[0m');
  });
});

describe('clipping', () => {
  it('ends in an ellipsis, in the style of the last piece, only if something was cut', () => {
    const line = [span('ab'), muted('cdef')];
    expect(clipped(line, 6)).toEqual(line);
    expect(textOf(clipped(line, 5))).toBe('abcd…');
    expect(clipped(line, 5).at(-1).tone).toBe('muted');
    expect([textOf(clipped(line, 1)), textOf(clipped(line, 0))]).toEqual(['…', '']);
  });

  it('pads on the side that is asked for', () => {
    expect(textOf(fitted([span('日')], 4))).toBe('日  ');
    expect(textOf(fitted([span('日')], 4, 'right'))).toBe('  日');
  });

  it('lets the left end of a spread line give way', () => {
    expect(textOf(spread([span('description')], [span(' 3d')], 9))).toBe('descr… 3d');
  });

  it('fits any line to exactly the width', () => {
    fc.assert(
      fc.property(anyLine, anyLine, fc.nat(30), (left, right, width) => {
        expect([fitted(left, width), spread(left, right, width)].map(lineWidth)).toEqual([width, width]);
      }),
    );
  });

  it('loses no column when it divides a line', () => {
    fc.assert(
      fc.property(anyLine, fc.nat(20), fc.nat(20), (line, from, length) => {
        const { left, middle, right } = divided(line, from, from + length + 1);
        expect(lineWidth(left)).toBe(Math.min(from, lineWidth(line)));
        expect(lineWidth([...left, ...middle, ...right])).toBe(lineWidth(line));
      }),
    );
  });
});

describe('wrapping', () => {
  it.each([
    ['at spaces', 'one two three', 7, ['one two', 'three']],
    ['inside a word that is too long', 'abcdefgh', 3, ['abc', 'def', 'gh']],
    ['between wide characters', '日本語です', 5, ['日本', '語で', 'す']],
    ['at line ends, keeping blank lines', 'a\n\nb', 9, ['a', '', 'b']],
  ])('breaks %s', (_, text, width, lines) => {
    expect(wrapped(text, width).map(textOf)).toEqual(lines);
  });

  it('keeps every character and stays within the width', () => {
    fc.assert(
      fc.property(anyText, fc.integer({ min: 2, max: 12 }), (text, width) => {
        const lines = wrapped(text, width);
        expect(Math.max(...lines.map(lineWidth))).toBeLessThanOrEqual(width);
        expect(lines.map(textOf).join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
      }),
    );
  });
});

it('highlights places that overlap without repeating text', () => {
  const line = highlighted(
    'abcdef',
    [
      { start: 1, end: 3 },
      { start: 2, end: 4 },
    ],
    {},
    { bold: true },
  );
  expect([textOf(line), textOf(line.filter(({ bold }) => bold))]).toEqual(['abcdef', 'bcd']);
});

it('joins only the parts that have something in them', () => {
  expect(textOf(joined([[], [span('a')], [], [span('b')]], span('·')))).toBe('a·b');
});

it('centres by columns', () => {
  expect(centred([[span('日本')]], { width: 10, height: 6 }).map(textOf)).toEqual(['', '', '   日本']);
});

it('marks the selected row without colour', () => {
  expect([true, false].map((selected) => textOf(listRow([span('a')], 5, selected)))).toEqual(['▶ a  ', '  a']);
});

it('draws bars in eighths', () => {
  expect([bar(4, 4, 2), bar(3, 4, 2), bar(0, 0, 2)]).toEqual(['██', '█▌', '']);
});

it('drops what is written outside a strip, and half characters at its edges', () => {
  const strip = new Strip(6);
  strip.fill(-3, 99, '·');
  strip.write(-1, [span('日a')]);
  strip.write(3, [span('本語')]);
  expect(textOf(strip.line())).toBe(' a·本 ');
});

describe('text from outside', () => {
  it('cannot send controls to the terminal', () => {
    expect(printable('a\x1b[2J\tb\n\u202e')).toBe('a␛[2J b↵\ufffd');
    expect(span('\x07').text).toBe('␇');
    expect(printableJson('\x9b\u202e')).toBe('"\\u009b\\u202e"');
  });

  it('keeps a program’s colours across lines, and nothing else', () => {
    const lines = outputLines('\x1b]0;title\x07\x1b[2J\x1b[31mred\nstill\x1b[0m\tplain\n');
    expect(lines.map(textOf)).toEqual(['red', 'still   plain']);
    expect(lines.map((line) => textOf(line.filter(({ codes }) => codes === '31')))).toEqual(['red', 'still']);
  });
});
