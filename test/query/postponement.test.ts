import { afterEach, describe, expect, it, vi } from 'vitest';
import { isoLocal } from '../../src/model/dates.ts';
import { parsePostponement, postponed } from '../../src/query/postponement.ts';

const local = (text) => new Date(`2026-${text}${text.includes('T') ? '' : 'T00:00'}`).getTime();
const mapped = (object, convert) => Object.fromEntries(Object.entries(object).map(([key, it]) => [key, convert(it)]));

/** It is Monday, unless another time is given. */
function after(text, dates, now = '03-16T12:20') {
  const { patch } = postponed(mapped(dates, local), parsePostponement(text, local(now), 'Y-M-D'), local(now));
  return mapped(patch, (date) => isoLocal(date).slice(5));
}

afterEach(() => vi.unstubAllEnvs());

describe('postponing', () => {
  it.each([
    [
      '2d',
      { due: '03-20T17:00', wait: '03-18', until: '03-30T08:00' },
      { due: '03-22T17:00', wait: '03-20', until: '04-01T08:00' },
    ],
    ['2d', { due: '03-10T09:00', scheduled: '03-09' }, { due: '03-18T09:00', scheduled: '03-17' }],
    ['2d', {}, { scheduled: '03-18' }],
    ['2d', { until: '03-17' }, { scheduled: '03-18', until: '03-19' }],
    ['3h', { due: '03-16T17:00', scheduled: '03-16T09:00' }, { due: '03-16T20:00', scheduled: '03-16T12:00' }],
    ['3h', { due: '03-16' }, { due: '03-16T15:20' }],
    ['2026-04-05', { due: '03-20T17:00', scheduled: '03-19T08:00' }, { due: '04-05T17:00', scheduled: '04-04T08:00' }],
    ['tomorrow', { due: '03-20', scheduled: '03-16' }, { due: '03-21', scheduled: '03-17' }],
    ['tomorrow', { due: '03-20T10:00', wait: '03-01' }, { due: '03-17T10:00', wait: '02-26' }],
    [
      '2026-03-17T20:00',
      { due: '03-16T17:00', scheduled: '03-16T09:00', until: '03-16T18:00' },
      { due: '03-17T20:00', scheduled: '03-17T09:00', until: '03-17T21:00' },
    ],
    ['2026-03-17T00:00', { due: '03-16T17:00' }, { due: '03-17' }],
    ['later today', { due: '03-12' }, { due: '03-16T15:00' }],
    ['later today', { due: '03-16T17:00' }, { due: '03-16T20:00' }],
    ['the weekend', { scheduled: '03-16T08:00' }, { scheduled: '03-21T08:00' }],
    ['next week', { startdate: '03-17' }, { startdate: '03-23' }],
  ])('by %s moves %j', (text, before, expected) => expect(after(text, before)).toEqual(expected));

  it('keeps the times of day across a change of the clocks', () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    expect(local('03-30') - local('03-29')).toBe(23 * 3_600_000);
    expect(after('2d', { due: '03-28T09:00', wait: '03-26T09:00', until: '03-29' })).toEqual({
      due: '03-30T09:00',
      wait: '03-28T09:00',
      until: '03-31',
    });
  });

  it('keeps later today within today, and takes the next weekend on a Saturday', () => {
    expect(after('later today', {}, '03-16T22:30')).toEqual({ scheduled: '03-16T23:59' });
    expect(after('weekend', {}, '03-21T10:00')).toEqual({ scheduled: '03-28' });
  });

  it.each([
    ['blursday', 'is not a duration such as 2d, or a date'],
    ['-2d', 'is no time to postpone by'],
    ['yesterday', 'has passed'],
    ['999999999y', 'after the year 9999'],
  ])('refuses %s', (text, reason) => expect(() => after(text, { due: '03-20' })).toThrow(reason));
});
