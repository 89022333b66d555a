import { describe, expect, it, vi } from 'vitest';
import { HOUR } from '../../src/model/dates.ts';
import { DEFAULT_CONFIG } from '../../src/system/config-schema.ts';
import { outputLines } from '../../src/text/program-output.ts';
import { parseExtensionInput } from '../../src/time/extension-input.ts';
import { balanceOf } from '../../src/time/targets.ts';
import { piecesOf, totalsBy } from '../../src/time/totals.ts';
import { scratch } from '../support/home.ts';
import { at, NOW } from '../support/tasks.ts';

const ALL = { start: 0, end: at('2030-01-01') };
const span = (from, to, more = {}) => ({ start: at(from), end: to && at(to), tags: [], ...more });
const hours = (by, tracked, logged = [], range = ALL) =>
  Object.fromEntries(
    totalsBy(by, piecesOf(tracked, logged, range, NOW, new Set(['web']))).map(({ key, milliseconds }) => [
      key,
      milliseconds / HOUR,
    ]),
  );

it('splits at midnight, clips to the range, and counts an open interval up to now', () => {
  const night = [span('2026-03-01T22:00', '2026-03-02T02:00'), span('2026-03-16T10:30')];
  expect(hours('day', night)).toEqual({ '2026-03-01': 2, '2026-03-02': 2, '2026-03-16': 1.5 });
  expect(hours('week', night, [], { start: at('2026-03-01T23:00'), end: at('2026-03-03') })).toEqual({
    '2026-W09': 1,
    '2026-W10': 2,
  });
});

it('gives a daylight-saving day its true length', () => {
  scratch().adopt();
  vi.stubEnv('TZ', 'Europe/Berlin');
  const days = [span('2025-03-29T23:00', '2025-03-30T23:00'), span('2025-10-25T22:00', '2025-10-26T23:00')];
  expect(hours('day', days)).toEqual({ '2025-03-30': 23, '2025-03-31': 1, '2025-10-26': 25 });
});

it('counts time that is in both stores once', () => {
  const tracked = [
    span('2026-03-02T09:00', '2026-03-02T10:00'),
    span('2026-03-02T11:00', '2026-03-02T13:00', { tags: ['x', 'web'] }),
  ];
  expect(hours('project', tracked, [span('2026-03-02T08:00', '2026-03-02T12:00', { project: 'shed' })])).toEqual({
    shed: 3,
    web: 2,
  });
});

it('counts a whole-day entry as a day worked, which meets its target', () => {
  const range = { start: at('2026-03-09'), end: at('2026-03-16') };
  const pieces = piecesOf(
    [span('2026-03-09T08:00', '2026-03-09T18:00')],
    [span('2026-03-10', '2026-03-11', { wholeDay: true })],
    range,
    NOW,
    new Set(),
  );
  expect(totalsBy('month', pieces)).toEqual([{ key: '2026-03', milliseconds: 10 * HOUR, wholeDays: 1 }]);
  expect(balanceOf(pieces, range, { ...DEFAULT_CONFIG, dailyTargetHours: 8 }, NOW)).toBe(-22 * HOUR);
});

describe('the extension format', () => {
  it('is read in any layout', () => {
    const input = parseExtensionInput(
      'temp.report.start: \r\nverbose: no\r\n\r\n[ {\r\n "start": "20260302T080000Z", "tags": ["a}b"] } ]',
    );
    expect([input.start, input.isOn('verbose', true), input.intervals[0].tags]).toEqual([undefined, false, ['a}b']]);
  });

  it.each([
    ['a: 1\nnonsense\n\n[]', 2],
    ['a: 1\n[]', 2],
    ['temp.report.end: soon\n\n[]', 1],
    ['a: 1\n\n[\n{"start":"20260302T080000Z"},\n{"start":"x"}\n]', 5],
    ['a: 1\n\n[\n{"start":,}\n]', 4],
    ['a: 1\n\n[\n{"start":"20260302T080000Z"\n', 4],
    ['a: 1\n\n', 3],
  ])('names the line of the mistake in %j', (text, line) =>
    expect(() => parseExtensionInput(text)).toThrow(`line ${line}:`),
  );
});

it('keeps a program’s colours, and none of its other control codes', () => {
  expect(
    outputLines('\x1b]0;title\x07\x1b[2Ja\t\x1b[31mb\r\nc\x1b[0m\x1bcd\x07').map((line) =>
      line.map(({ text, codes }) => [text, codes]),
    ),
  ).toEqual([
    [
      ['a       ', undefined],
      ['b', '31'],
    ],
    [
      ['c', '31'],
      ['d', undefined],
    ],
  ]);
});
