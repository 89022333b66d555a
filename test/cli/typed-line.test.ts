import { expect, it } from 'vitest';
import { forBash, readTyped } from '../../src/cli/shell/typed-line.ts';

it.each([
  ['t ', ['t', ''], ''],
  ['t  a\\ b "" c', ['t', 'a b', '', 'c'], ''],
  ["t project:'Back G", ['t', 'project:Back G'], "'"],
  ['t "a\\"\\b $(x', ['t', 'a"\\b $(x'], '"'],
])('reads %s', (line, words, quote) => {
  expect(readTyped(line)).toEqual({ words, quote });
});

it.each([
  ['t project:a', 'a', 'project:a $(b)', 'a\\ \\$\\(b\\)'],
  ['t project:a', 'project:a', 'project:a b', 'project:a\\ b'],
  ['t project:a:', '', 'project:a:b', 'b'],
  ["t project:'B", 'B', "project:Bob's", "Bob'\\''s"],
  ['t "project:a', 'project:a', 'project:a "b"', 'project:a \\"b\\""'],
])('gives bash only what replaces the end of %s', (line, tail, candidate, expected) => {
  expect(forBash(candidate, line, tail)).toBe(expected);
});
