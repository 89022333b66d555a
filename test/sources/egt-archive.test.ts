import fs, { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { isoDay } from '../../src/model/dates.ts';
import { archiveProject } from '../../src/sources/egt/archive.ts';
import { parseEgt } from '../../src/sources/egt/document.ts';
import { scratch } from '../support/home.ts';

const now = new Date(2026, 3, 10, 12).getTime();
const OPTIONS = { cutoff: new Date(2026, 2).getTime(), removes: true, isSingle: false, now };
const HEADER = 'Archive-Dir: old\n\n';
const SHED = `${HEADER}2025
30 December: 9:00-10:30 +roof
 - felt
2026
2 February:
2 February:
3 March: 9:00-10:00
4: 9:00-9:30

 - paint
`;

const archive = (home, options = {}, folder = '.') =>
  archiveProject(home.path(`${folder}/shed.egt`), 'shed', { ...OPTIONS, ...options });

function daysIn(home, folder = '.') {
  const files = readdirSync(home.path(folder), { recursive: true }).filter((name) => name.endsWith('.egt'));
  const entries = files.flatMap((name) => parseEgt(name, home.read(`${folder}/${name}`), now).entries);
  return entries.map(({ day }) => isoDay(day)).sort();
}

/** Calls back before each call that may change the disk. */
function beforeEachWrite(callback) {
  let isInside = false;
  const calls = [...['open', 'rm', 'mkdir'].map((it) => [fs.promises, it]), [fs, 'renameSync'], [fs, 'linkSync']];
  const spies = calls.map(([module, name]) => {
    const real = module[name];
    return vi.spyOn(module, name).mockImplementation((...args) => {
      if (!isInside) {
        isInside = true;
        callback(name, ...args);
        isInside = false;
      }
      return real(...args);
    });
  });
  syncBuiltinESMExports();
  const stop = () => {
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
  };
  onTestFinished(stop);
  return stop;
}

describe('archiving', () => {
  it('writes a file for each month, and leaves the rest on its days', async () => {
    const home = scratch({ 'shed.egt': SHED });
    await archive(home);
    expect(home.read('old/202512-shed.egt')).toBe(
      'Archive-Dir: old\nArchived: yes\nTotal:\n *: 1h 30m\n roof: 1h 30m\n\n2025\n30 December: 9:00-10:30 +roof\n - felt\n',
    );
    expect(home.read('shed.egt')).toBe(`${HEADER}2026\n3 March: 9:00-10:00\n4: 9:00-9:30\n\n - paint\n`);
  });

  it('keeps the days of partial dates and of entries out of order', async () => {
    const log = '2026\n3 March: 9:00-10:00\n--- February\n4: 9:00-10:00\n--- March\n5:\n2025\n6 May:\n2026\n7 March:\n';
    const home = scratch({ 'shed.egt': HEADER + log });
    const before = daysIn(home);
    await archive(home);
    expect([daysIn(home), readdirSync(home.path('old')).length]).toEqual([before, 2]);
  });

  it('keeps the encoding and the line ends', async () => {
    const encoded = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const home = scratch({ 'shed.egt': encoded(`${HEADER}2025\n1 May:\n - café\n\nnotes\n`) });
    await archive(home);
    expect(readFileSync(home.path('shed.egt'))).toEqual(encoded(`${HEADER}2026\n\nnotes\n`));
    expect(readFileSync(home.path('old/202505-shed.egt'))).toEqual(
      encoded('Archive-Dir: old\nArchived: yes\nTotal: 24h\n\n2025\n1 May:\n - café\n'),
    );
  });

  it('keeps an entry that has no end, or whose archive exists without it', async () => {
    const text = `${HEADER}2025\n1 May:\n1 June: 9:00-\n`;
    const home = scratch({ 'shed.egt': text, 'old/202505-shed.egt': 'mine' });
    const { problems } = await archive(home);
    expect(problems.map(({ line }) => line).sort()).toEqual([4, 5]);
    expect([home.read('shed.egt'), home.read('old/202505-shed.egt')]).toEqual([text, 'mine']);
  });

  it('refuses a log with a line that it cannot read', async () => {
    const home = scratch({ 'shed.egt': `${HEADER}2025\n1 May:\n2 Mya: 9:00-10:00\n` });
    await expect(archive(home)).rejects.toThrow('shed.egt:5');
  });

  it('keeps what another program writes meanwhile', async () => {
    const home = scratch({ 'shed.egt': SHED });
    beforeEachWrite((name) => name === 'linkSync' && home.write('shed.egt', `${SHED} - sand\n`));
    const before = daysIn(home);
    await archive(home);
    expect([daysIn(home), home.read('shed.egt').endsWith(' - sand\n')]).toEqual([before, true]);
  });

  it('loses no entry and doubles none, wherever it is cut short', async () => {
    const home = scratch({ 'run/shed.egt': SHED });
    const before = daysIn(home, 'run');
    // What a kill would leave on the disk at each point.
    const states = new Map();
    const stop = beforeEachWrite(() => {
      const names = readdirSync(home.path('run'), { recursive: true });
      const key = names.map((name) => `${name} ${fs.statSync(home.path(`run/${name}`)).size}`).join();
      if (states.has(key)) return;
      states.set(key, `cut${states.size}`);
      cpSync(home.path('run'), home.path(states.get(key)), { recursive: true });
    });
    await archive(home, {}, 'run');
    stop();
    expect(states.size).toBeGreaterThan(7);
    for (const [index, folder] of [...states.values()].entries()) {
      // The lock would be stale after a few seconds.
      rmSync(home.path(`${folder}/.shed.egt.ptui-lock`), { recursive: true, force: true });
      await archive(home, { isSingle: index % 2 === 1 }, folder);
      expect([daysIn(home, folder), home.read(`${folder}/shed.egt`)]).toEqual([before, home.read('run/shed.egt')]);
    }
  });
});
