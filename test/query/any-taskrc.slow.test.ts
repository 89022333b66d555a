import { existsSync } from 'node:fs';
import { afterAll, expect, it, vi } from 'vitest';
import { compareWithTask } from '../../src/cli/compare/comparing.ts';
import { DEFAULT_CONFIG } from '../../src/system/config-schema.ts';
import { adoptTimeZone } from '../../src/system/time-zone.ts';
import { scratch } from '../support/home.ts';
import { ptuiTask } from '../support/shell.ts';
import { describeWith } from '../support/tools.ts';
import { generateSetup } from './generated-taskrc.ts';

// PTUI_TASKRCS=1-2000 makes it a thorough search, and PTUI_TASKRCS=17-17 runs one seed again.
const [FIRST, LAST] = (process.env.PTUI_TASKRCS ?? '1-12').split('-').map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index);

function homeFor({ zone, taskrc, udaTypes, tasks }) {
  const home = scratch();
  home.env.TZ = zone;
  // An import would give the tasks the taskrc's defaults.
  home.taskwarrior(tasks, udaTypes).taskwarrior([], taskrc).adopt();
  adoptTimeZone();
  return home;
}

/** What `task add` and `ptui-task add` each store for the same words. Nothing for one that refuses them. */
async function addedByBoth(home, words) {
  const [description, ...rest] = words;
  try {
    home.task('add', `${description}1`, ...rest);
  } catch {
    // Compared below.
  }
  // As a new process would find it.
  vi.stubEnv('TZ', home.env.TZ);
  await ptuiTask(home, ['add', `${description}2`, ...rest]);
  const all = home.tasks();
  return ['2', '1'].map((suffix) => {
    const found = all.find((task) => task.description.startsWith(description + suffix));
    const { id, uuid, entry, modified, urgency, ...fields } = found ?? {};
    return found && { ...fields, description: found.description.replace(suffix, ''), tags: found.tags?.toSorted() };
  });
}

afterAll(() => adoptTimeZone());

describeWith(['task'], 'a generated taskrc', () => {
  it.each(SEEDS)('means the same to ptui and task: seed %i', async (seed) => {
    const setup = generateSetup(seed, Date.now());
    const home = homeFor(setup);
    const comparisons = await compareWithTask(DEFAULT_CONFIG, (name) => setup.reports.includes(name));
    const found = comparisons.flatMap(({ subject, differences }) =>
      differences
        .slice(0, 2)
        .map(({ what, uuid, values }) => `${subject}: ${what} ${uuid ?? ''} ${values ? JSON.stringify(values) : ''}`),
    );
    const [ours, theirs] = await addedByBoth(home, setup.addition);
    const uuids = found.join();
    const tasks = setup.tasks.filter(({ uuid }) => uuids.includes(uuid)).map((task) => JSON.stringify(task));
    const about = `TZ=${setup.zone}\n${setup.taskrc}\n${tasks.join('\n')}\nadd ${setup.addition.join(' ')}\n`;
    expect({ found, added: ours }, about).toEqual({ found: [], added: theirs });
    expect(comparisons[0].tasks).toBeGreaterThanOrEqual(setup.tasks.length);
  });
});

describeWith(['task'], 'a UDA named annotations', () => {
  it.each([
    ['add', 'bee', 'annotations:x'],
    ['1', 'modify', 'annotations:x'],
    ['1', 'modify', 'annotations:'],
    ['1', 'modify', '@annotations:x'],
  ])('cannot be set in place of the notes: %s %s %s', async (...words) => {
    const ant = { description: 'ant', annotations: [{ entry: '20200101T000000Z', description: 'a note' }] };
    const home = scratch().taskwarrior([ant]).taskwarrior([], 'uda.annotations.type=string');
    const before = home.tasks();
    expect((await ptuiTask(home, words)).stderr).toMatch('annotations cannot be set');
    expect(home.tasks()).toEqual(before);
  });
});

describeWith(['task'], 'ptui doctor --compare', () => {
  const TASKS = [{ description: 'secret plan', project: 'hush', tags: ['aa'] }, 'other', 'third'];

  it('finds no difference with the stock taskrc, and neither writes, renumbers nor runs a hook', () => {
    const home = scratch().taskwarrior([
      ...TASKS,
      { description: 'ferns', status: 'recurring', recur: 'daily', due: '20300101T000000Z' },
    ]);
    home.task('rc.recurrence=off', '1', 'done');
    const before = home.tasks();
    for (const hook of ['on-launch', 'on-exit', 'on-add']) home.script(`.task/hooks/${hook}`, 'touch "$HOME/ran"');
    expect(home.ptui(['doctor', '--compare'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/same +report next, 3 tasks.*They agree/s),
    });
    expect([home.tasks(), existsSync(home.path('ran'))]).toEqual([before, false]);
  });

  it('compares the taskrc’s own filter where the config replaces it', () => {
    const home = scratch({ '.config/ptui/config.json': '{ "reportFilters": { "next": "+none" } }' }).taskwarrior(TASKS);
    expect(home.ptui(['doctor', '--compare']).stdout).toMatch(/same +report next, 3 tasks.*They agree/s);
  });

  it('names the report and the tasks on which they differ, and no text or credential', () => {
    const taskrc =
      'report.odd.columns=description\nreport.odd.filter=/hush|\\\\d/ -secret\nsync.encryption_secret=hunter2';
    const home = scratch().taskwarrior(TASKS, taskrc);
    const { status, stdout, stderr } = home.ptui(['doctor', '--compare']);
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(
        new RegExp(`DIFFERS report odd.*${home.stored('other').uuid.slice(0, 8)}.*only ptui lists it`, 's'),
      ),
    ]);
    expect(stdout + stderr).not.toMatch(/secret|hush|hunter2|third/);
  });
});
