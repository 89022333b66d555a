import { copyFileSync, existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { output } from '../../src/system/process.ts';
import { adoptTimeZone, timeZoneKey, timeZoneProblems } from '../../src/system/time-zone.ts';

const BERLIN = '/usr/share/zoneinfo/Europe/Berlin';
const NOW = Date.UTC(2026, 2, 16);

afterEach(() => {
  vi.stubEnv('TZ', 'UTC');
  adoptTimeZone(NOW);
  vi.unstubAllEnvs();
});

/** The hours east of UTC in January and July. */
function offsetsIn(zone) {
  vi.stubEnv('TZ', zone);
  adoptTimeZone(NOW);
  return [0, 6].map((month) => 0 - new Date(Date.UTC(2031, month, 10)).getTimezoneOffset() / 60);
}

it.each([
  ['CET-1CEST,M3.5.0,M10.5.0/3', [1, 2]],
  ['AEST-10AEDT,M10.1.0,M4.1.0/3', [11, 10]],
  ['EST5EDT', [-5, -4]],
  ['UTC+3', [-3, -3]],
  ['<-03>3', [-3, -3]],
  ['IST-5:30', [5.5, 5.5]],
  [':Europe/Berlin', [1, 2]],
  ['nowhere', [0, 0]],
])('keeps the time of TZ=%s', (zone, offsets) => {
  expect(offsetsIn(zone)).toEqual(offsets);
  expect(timeZoneProblems()).toEqual([]);
});

it.runIf(existsSync(BERLIN))('reads a zone from a file of any name', () => {
  const copy = join(homedir(), 'localtime');
  copyFileSync(BERLIN, copy);
  for (const zone of [BERLIN, `:${copy}`]) expect(offsetsIn(zone)).toEqual([1, 2]);
});

it('says so when no zone keeps that time', () => {
  offsetsIn('AAA-1BBB,J100,J200');
  expect(timeZoneProblems()[0].message).toContain('TZ=AAA-1BBB,J100,J200 matches no zone');
});

it('leaves the value of the user to other programs, and to the key of a cache', async () => {
  vi.stubEnv('TZ', '<-03>3');
  const key = timeZoneKey();
  adoptTimeZone(NOW);
  expect(timeZoneKey()).toEqual(key);
  expect(await output('printenv', ['TZ'])).toBe('<-03>3\n');
});
