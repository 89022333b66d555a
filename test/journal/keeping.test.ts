import { chmodSync, existsSync, mkdirSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { openSession } from '../../src/cli/session.ts';
import { DAY } from '../../src/model/dates.ts';
import { MAX_JOURNAL_BYTES } from '../../src/services/journal/trimming.ts';
import { SharedLog } from '../../src/system/shared-log.ts';
import { lock } from '../../src/system/write-file.ts';
import { scratch } from '../support/home.ts';
import { JOURNAL, records, writeRecords } from '../support/journal.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { inProcess } from '../support/session.ts';
import { describeWith } from '../support/tools.ts';

const WIDE = { columns: 200, rows: 30 };
const PLAN = '^[ ] dig\n^[ ] pour\n';

/** A home in which “dig” was completed in an earlier run. */
async function used() {
  const home = scratch({ 'project.txt': PLAN });
  const ui = await mountApp(home, [], WIDE);
  await ui.does('d', 'Completed');
  await ui.close();
  return home;
}

/** The ids of the steps that are left of these, once ptui has started and trimmed the journal. */
async function keptOf(steps) {
  const home = await used();
  const [step, end] = ['step', 'end'].map((type) => records(home).find((it) => it.type === type));
  const lines = steps.flatMap((it, id) => [
    { ...step, id: `${id}`, ...it },
    { ...end, id: `${id}` },
  ]);
  writeRecords(home, lines);
  await (await inProcess(home, { taskwarrior: false })).settle();
  expect(statSync(home.path(JOURNAL)).size).toBeLessThan(MAX_JOURNAL_BYTES);
  return records(home).flatMap(({ type, id }) => (type === 'step' ? Number(id) : []));
}

const aged = (count, days) => Array(count).fill({ at: Date.now() - days * DAY });
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

describe('the journal keeps', () => {
  it('1,000 steps, however old', async () => {
    expect(await keptOf(aged(2000, 90))).toEqual(range(1000, 2000));
  });

  it('30 days, however many steps', async () => {
    expect(await keptOf([...aged(1000, 31), ...aged(1100, 29)])).toEqual(range(1000, 2100));
  });

  it('the newest steps that fit under its cap', async () => {
    const kept = await keptOf(Array(100).fill({ label: 'x'.repeat(100_000) }));
    expect(kept).toEqual(range(100 - kept.length, 100));
    expect(kept.length).toBeGreaterThan(50);
  });

  it('itself from other users', async () => {
    expect(statSync((await used()).path(JOURNAL)).mode & 0o777).toBe(0o600);
  });

  it('nothing if the setting says so, and undo still works within the run', async () => {
    const home = scratch({ 'project.txt': PLAN });
    home.config({ journal: false });
    const ui = await mountApp(home, [], WIDE);
    await ui.does('d', 'Completed');
    await ui.does('uahalf', 'half');
    expect([home.read('project.txt'), existsSync(home.path(JOURNAL))]).toEqual([PLAN, false]);
  });
});

describe('a long journal', () => {
  it('has, at every moment of a trimming, each line that was added meanwhile, in order', async () => {
    const home = scratch({ log: 'head\nold\n' });
    const [log, added] = [new SharedLog(home.path('log'), 'head'), []];
    let isOver = false;
    const trimming = log.rewrite(async (lines) => lines.slice(2)).then(() => (isOver = true));
    for (; !isOver; await setImmediate()) {
      added.push(`${added.length}`);
      log.append(added.at(-1));
      expect(home.read('log').match(/\d+/g)).toEqual(added);
    }
    await trimming;
    expect(home.read('log')).not.toMatch('old');
  });

  it('lets an edit be made while it is being read, and has that edit as the last', async () => {
    const home = await used();
    const [step, end] = ['step', 'end'].map((type) => records(home).find((it) => it.type === type));
    writeRecords(
      home,
      range(0, 900).flatMap((id) => [step, end].map((record) => ({ ...record, id: `${id}` }))),
    );
    home.adopt();
    const options = { paths: [], taskwarrior: false, filter: '' };
    const { app, keyboard, recovered, stop } = await openSession(options, {}, WIDE, () => {});
    keyboard.feed(`uaroof${ENTER}`, true);
    expect(app.store.state.messages.log[0].text).toBe('The journal is still being read');
    await Promise.all([recovered, app.writer.idle()]);
    stop();
    const labels = app.store.state.history.map(({ label }) => label);
    expect([labels.length, labels.at(-1)]).toEqual([901, 'Added “roof”']);
  });
});

describeWith(['task'], 'purging a task', () => {
  it('removes its text from the journal, and leaves that of others', async () => {
    const home = scratch().taskwarrior([]);
    const { press, settle, runOn, app } = await inProcess(home);
    press(`aother${ENTER}asecret${ENTER}Ahidden${ENTER}x`);
    await settle();
    expect(home.read(JOURNAL)).toMatch('hidden');
    press(`/status:deleted${ENTER}`);
    await app.loader.refresh();
    runOn([home.stored('secret').uuid], 'Purge');
    press('y');
    await settle();
    expect(home.tasks().map(({ description }) => description)).toEqual(['other']);
    expect(home.read(JOURNAL)).toMatch('other');
    expect(home.read(JOURNAL)).not.toMatch(/secret|hidden/);
  });

  it('leaves no half of a move to undo', async () => {
    const home = scratch({ 'project.txt': '' }).taskwarrior(['moved']);
    const { press, settle, runOn, app } = await inProcess(home);
    press(`gmproject${ENTER}`);
    await settle();
    expect(home.read('project.txt')).toMatch('moved');
    press(`/status:deleted${ENTER}`);
    await app.loader.refresh();
    runOn([home.stored('moved').uuid], 'Purge');
    press('y');
    await settle();
    expect([home.tasks(), records(home)]).toEqual([[], []]);
  });

  it('has its text removed by the next run, if this one had no time', async () => {
    const home = scratch().taskwarrior([{ description: 'secret', status: 'deleted', end: '20260101T000000Z' }]);
    const first = await inProcess(home, { filter: 'status:deleted' });
    await first.app.loader.refresh();
    const unlock = await lock(home.path(JOURNAL));
    first.runOn([home.stored('secret').uuid], 'Purge');
    first.press('y');
    await first.app.writer.idle();
    const text = home.read(JOURNAL);
    await unlock();
    await first.settle();
    first.stop();
    expect(text).toMatch('secret');
    home.write(JOURNAL, text);
    await (await inProcess(home)).settle();
    expect(home.read(JOURNAL)).not.toMatch('secret');
  });
});

describe('a fault of the journal', () => {
  const stillEdits = async (home, ui) => {
    await ui.does(`aroof${ENTER}`, 'roof');
    expect(home.read('project.txt')).toMatch('roof');
    await ui.does('u', 'Undone');
    expect(home.read('project.txt')).not.toMatch('roof');
  };

  it.each([
    ['a torn last record', (text) => `${text}{"type":"step","id":"to`],
    ['a record of another shape', (text) => `${text}{"type":"end","id":7}\n`],
    ['bytes that a loss of power left', (text) => `${text}\0\0\0\0`],
  ])('is told once if it is %s, and the rest is used', async (_, damage) => {
    const home = await used();
    home.write(JOURNAL, damage(home.read(JOURNAL)));
    const ui = await mountApp(home, [], WIDE);
    await ui.sees('cut short or damaged');
    await stillEdits(home, ui);
    await ui.does('uy', 'Undone: Completed');
    await ui.close();
    expect(home.read('project.txt')).toBe(PLAN);
    expect((await mountApp(home, [], WIDE)).screen()).not.toMatch('damaged');
  });

  it('leaves a journal from a later version as it is', async () => {
    const later = '{"journal":2}\n{"something":"new"}\n';
    const home = scratch({ 'project.txt': PLAN, [JOURNAL]: later });
    const ui = await mountApp(home, [], WIDE);
    await ui.sees(/left alone: it has format 2, from a later ptui/);
    await stillEdits(home, ui);
    expect(home.read(JOURNAL)).toBe(later);
  });

  it.each([
    ['its folder is a file', (home) => home.write('.local/state/ptui', '')],
    ['it is a folder', (home) => mkdirSync(home.path(JOURNAL), { recursive: true })],
    [
      'its folder is read-only',
      (home) => {
        mkdirSync(home.path('.local/state/ptui'), { recursive: true });
        chmodSync(home.path('.local/state/ptui'), 0o500);
        // Permissions do not stop root, but sysfs does.
        if (process.getuid() === 0) home.env.XDG_STATE_HOME = '/sys';
      },
    ],
  ])('is named if %s', async (_, spoil) => {
    const home = scratch({ 'project.txt': PLAN });
    spoil(home);
    const ui = await mountApp(home, [], WIDE);
    await ui.does('d', 'Completed', /journal .*journal\.jsonl.*Edits are still stored/);
    await stillEdits(home, ui);
  });
});
