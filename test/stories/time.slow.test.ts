import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compactUtc, dayAfter, isoDay, MINUTE, WEEKDAYS, weekdayOf } from '../../src/model/dates.ts';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC, TAB } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { isRunning } from '../support/processes.ts';
import { seeded } from '../support/tasks.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

function withTimewarrior(home) {
  home.run('timew', ['export', ':yes']);
  return {
    home,
    timew: (...args) => home.run('timew', [...args, ':yes']),
    intervals: () => JSON.parse(home.run('timew', ['export'])),
  };
}

/** `timew` and its stock hook drop an interval that ends in the second in which it began. */
function isASecondOld({ start }) {
  const began = Date.parse(start.replace(/(....)(..)(..)T(..)(..)/, '$1-$2-$3T$4:$5:'));
  return expect.poll(() => Date.now() - began).toBeGreaterThan(1000);
}

describeWith(['task', 'timew'], 'tracking', () => {
  it('reads the intervals while Timewarrior rebuilds its list of tags', () => {
    const { home, timew } = withTimewarrior(scratch());
    timew('track', '20260302T080000Z', '-', '20260302T093000Z', 'paint');
    home.sh('find . -name tags.data -delete');
    expect(home.ptui(['time', '--from', '2026-03-01', '--to', '2026-03-03']).stdout).toMatch(/1:30/);
  });

  it('follows the part of a step that was stored', async () => {
    const { home, intervals } = withTimewarrior(scratch().taskwarrior(['good', 'BAD']));
    home.refusing('on-modify', 'BAD', 'frozen');
    const ui = await mountApp(home);
    await ui.does(`gs#1${ENTER}s#2${ENTER}dC${ENTER}`, 'Wrote 1 of 2');
    expect(intervals()).toMatchObject([{ tags: ['good'] }]);
  });

  it('starts an interval of its own for a task with the same description', async () => {
    const { home, intervals } = withTimewarrior(
      scratch().taskwarrior([{ description: 'review', project: 'home' }, 'review']),
    );
    const ui = await mountApp(home);
    await ui.does(`#2${ENTER}s`, /● +2 +review/);
    await ui.does(`#1${ENTER}s`, /● +1 +review/);
    await ui.does(`#2${ENTER}s`, /● +2 +review/);
    expect(intervals().map(({ tags }) => tags)).toEqual([['review'], ['home', 'review'], ['review']]);
  });

  it.each([false, true])('records time once, and shows a mismatch (stock hook: %s)', async (hasHook) => {
    const { home, timew, intervals } = withTimewarrior(
      scratch().taskwarrior([{ description: 'task A', project: 'web', tags: ['x'] }, 'task B']),
    );
    if (hasHook) home.timewarriorHook();
    const ui = await mountApp(home);
    await ui.does('s', '● 0:00 task A');
    await isASecondOld(intervals()[0]);
    await ui.does('js', '● 0:00 task B');
    expect(intervals().map(({ tags, end }) => [tags, Boolean(end)])).toEqual([
      [['task A', 'web', 'x'], true],
      [['task B'], false],
    ]);
    expect(home.tasks('+ACTIVE')).toMatchObject([{ description: 'task B' }]);
    await isASecondOld(intervals()[1]);
    timew('stop');
    await ui.sees(/task B \(not tracked\)/);
    timew('start', 'elsewhere');
    await ui.sees('● 0:00 elsewhere');
  });

  it.each([false, true])('tracks under tags that are not read as dates (stock hook: %s)', async (hasHook) => {
    const { home, intervals } = withTimewarrior(
      scratch().taskwarrior([{ description: 'sort mail', tags: ['today'] }, 'monday']),
    );
    if (hasHook) home.timewarriorHook();
    const ui = await mountApp(home);
    await ui.does('s', '● 0:00 sort mail');
    await isASecondOld(intervals().at(-1));
    await ui.does('js', '● 0:00 monday');
    await isASecondOld(intervals().at(-1));
    await ui.does('d', 'Completed');
    expect(intervals().map(({ tags, end }) => [tags.join(), Boolean(end)])).toEqual([
      [expect.stringMatching(/^(_today,)?sort mail$/), true],
      ['_monday', true],
    ]);
  });

  it('tracks a plan’s task, gives an egt item a log entry instead, and undoes both', async () => {
    const files = { 'flat.project.txt': '^[ ] paint\n', 'shed.egt': ' - saw\n' };
    const { home, timew, intervals } = withTimewarrior(scratch(files));
    timew('track', '20260302T080000Z', '-', '20260302T093000Z', 'paint', 'flat');
    const ui = await mountApp(home);
    await ui.does(ENTER, /Time spent +1:30/);
    await ui.does(`${ESC}s`, '● 0:00 paint');
    await ui.does('js', /● 0:0\d saw/);
    expect([intervals().map(({ end }) => Boolean(end)), home.read('flat.project.txt')]).toEqual([
      [true, true],
      '^[ ] paint\n',
    ]);
    expect(home.read('shed.egt')).toMatch(/: \d\d:\d\d-\n - saw\n/);
    await ui.does('u', /● 0:0\d paint/);
    await ui.does('u', 'Undone: Started “paint”');
    expect([intervals().length, home.read('shed.egt')]).toEqual([1, files['shed.egt']]);
  });

  it('goes on without Timewarrior, or with a broken one, and says why', async () => {
    const home = scratch({ 'shed.egt': `${isoDay(Date.now())}:\n - all day\n` }).taskwarrior(['one', 'two']);
    const ui = await mountApp(home);
    await ui.does('sjs', '● 0:00 two');
    await ui.does('gl', 'whole day', 'total 1 day');
    expect([home.tasks('+ACTIVE').length, existsSync(home.path('.timewarrior'))]).toEqual([1, false]);
    await ui.close();
    withTimewarrior(home);
    home.script('bin/timew', 'echo "database is damaged" >&2; exit 255');
    const broken = await mountApp(home, ['--view', 'tasks']);
    await broken.sees('✗ Timewarrior: timew: database is damaged');
    await broken.does('s', 'Stopped “two”');
  });
});

describeWith(['timew', 'tmux'], 'the time view', () => {
  it('adds, edits, continues and deletes intervals, with undo', async () => {
    const { home, intervals } = withTimewarrior(scratch({ 'web.project.txt': '^[ ] x\n' }));
    home.config({ dailyTargetHours: 8, workdays: ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'] });
    const day = compactUtc(dayAfter(Date.now(), -2)).slice(0, 8);
    const ui = await mountApp(home);
    await ui.does(
      `glppp2ha22:00-2:00 "late work" web${ENTER}`,
      'total 2:00',
      'balance -6:00',
      /22:00–02:00 +4:00 +late work · web/,
    );
    await ui.does(`/late${ENTER}`, /total 2:00 │/);
    await ui.does(`${ESC}<21:00${ENTER}`, '21:00–02:00');
    await ui.does(`>23:30${ENTER}`, '21:00–23:30');
    await ui.does(`t${ctrl('w')}monday${ENTER}`, '_monday · late work');
    const edited = intervals();
    expect(edited).toMatchObject([{ start: `${day}T210000Z`, end: `${day}T233000Z` }]);
    await ui.does(`a21:30-22:00${ENTER}`, /✗ .*overlap/);
    await ui.does('s', '● 0:00 _monday late work');
    await ui.does('ux', 'No time in this period');
    await ui.does('u', '21:00–23:30');
    expect(intervals()).toEqual(edited);
    await ui.does('BBBBB', 'Totals by tag', /late work +2:30 +█/);
    await ui.does(`${TAB}j`, 'No time in this period');
    await ui.does('u', 'total 2:30');
    await ui.does('9u', 'Undone: Added');
    expect(intervals()).toEqual([]);
  });

  it('stays on its interval, and takes back nothing that was tracked or noted elsewhere', async () => {
    const { home, timew, intervals } = withTimewarrior(scratch());
    const day = isoDay(dayAfter(Date.now(), -2));
    const track = (hour, tag) => timew('track', `${day}T0${hour}:00`, '-', `${day}T0${hour}:30`, tag);
    track(1, 'junk');
    track(2, 'keep');
    const ui = await mountApp(home, [], { columns: 160 });
    await ui.does('glppp2h', 'total 1:00');
    await ui.does('j', /▶.*junk/);
    track(3, 'new');
    await ui.sees('total 1:30');
    await ui.does('x', 'total 1:00');
    expect(intervals().flatMap(({ tags }) => tags)).toEqual(['keep', 'new']);
    await ui.does(`a5:00-6:00 added${ENTER}`, 'total 2:00');
    timew('annotate', '@1', 'mine');
    await ui.does('u', 'Not undone: The interval was changed elsewhere');

    timew('start', `${day}T07:00`, 'run');
    await ui.sees(/07:00–.* run/);
    await ui.does('ggx', 'total 2:00');
    timew('start', `${day}T06:50`, 'other');
    await ui.does('u', 'Not undone: Another interval is running');
    expect(intervals().slice(-2)).toMatchObject([{ annotation: 'mine' }, { tags: ['other'] }]);
  });

  it('adds, takes back and stops intervals that exclusions cut into pieces', async () => {
    const { home, timew, intervals } = withTimewarrior(scratch());
    const earlier = dayAfter(Date.now(), -2);
    timew('config', `exclusions.${WEEKDAYS[weekdayOf(earlier)].toLowerCase()}`, '2:00-2:30');
    const ui = await mountApp(home);
    await ui.does(`glppp2ha1:00-3:00 across${ENTER}`, 'total 1:30');
    await ui.does('u', 'No time in this period');
    timew('start', `${isoDay(earlier)}T01:00`, 'long');
    await ui.sees(/● .* long/, /02:30–/);
    await ui.does('s', 'Stopped the interval');
    expect(intervals().map(({ end }) => Boolean(end))).toEqual([true, true]);
  });

  it('runs an extension into a pane, and cancels one that hangs', async () => {
    const { home } = withTimewarrior(scratch());
    home.script(
      '.timewarrior/extensions/my_sums.sh',
      String.raw`grep report.start; printf '\033[2J\033]0;x\007\033[31mred\033[0m\n'; seq 100`,
    );
    home.script('.timewarrior/extensions/hang', 'echo $$ >"$HOME/hung"; exec sleep 600');
    const ui = await openApp(home);
    await ui.does(`:timewmy${ENTER}`, /temp.report.start: \d{8}T/, 'Tasks');
    expect(ui.screen('-e')).toMatch('\x1b[31mred');
    await ui.does('G', '100');
    await ui.does(`${ESC}:timewhang${ENTER}`, 'Running…');
    await expect.poll(() => home.read('hung')).toMatch(/\d/);
    ui.send(ESC);
    await expect.poll(() => isRunning(Number(home.read('hung')))).toBe(false);
  });
});

describeWith(['timew'], 'ptui time', () => {
  it('gives the totals of timew summary', () => {
    const { home, timew } = withTimewarrior(scratch());
    home.env.TZ = 'Europe/Berlin';
    const { int, pick } = seeded(3);
    let time = Date.parse('2025-03-20T00:00:00Z');
    const lines = Array.from({ length: 40 }, () => {
      const start = time + int(1, 300) * MINUTE;
      time = Math.min(start + int(1, 600) * MINUTE + int(0, 59) * 1000, Date.parse('2025-04-30'));
      return `inc ${compactUtc(start)} - ${compactUtc(time)} # ${pick(['a', 'b', 'a b'])}\n`;
    });
    for (const month of ['03', '04'])
      home.write(
        `.timewarrior/data/2025-${month}.data`,
        lines.filter((line) => line.startsWith(`inc 2025${month}`)).join(''),
      );
    const summed = (...args) =>
      /(\d+):(\d\d):(\d\d)\s*$/
        .exec(timew('summary', ...args))
        .slice(1)
        .reduce((total, part) => total * 60 + Number(part), 0);
    const totals = (...args) =>
      JSON.parse(home.ptui(['time', '--from', '2025-03-22', '--to', '2025-03-31', '--format', 'json', ...args]).stdout);
    expect(totals()).toHaveLength(10);
    for (const { key, seconds } of totals())
      expect(seconds, key).toBe(summed(key, '-', isoDay(dayAfter(Date.parse(key)))));
    expect(totals('--by', 'tag')).toEqual(
      ['a', 'b'].map((key) => ({ key, seconds: summed('2025-03-22', '-', '2025-04-01', key) })),
    );
  });

  it('is an extension, and keeps formulas out of CSV', () => {
    const { home, timew } = withTimewarrior(scratch());
    timew('track', '20260301T220000Z', '-', '20260302T020000Z', '=SUM(A1,"x")');
    expect(home.ptui(['time', '--by', 'tag', '--format', 'csv']).stdout).toBe(`key,seconds\n"'=SUM(A1,""x"")",14400\n`);
    expect(home.ptui(['time', 'install-extension']).status).toBe(0);
    const report = (...settings) => timew('report', 'ptui', '2026-03-02', '-', '2026-03-03', ...settings);
    expect(report()).toMatch(/^day +time\n2026-03-02 +2:00 +█+\ntotal +2:00\n/);
    expect([report('rc.verbose=off').trim(), report(':color').includes('\x1b[1m')]).toEqual(['2026-03-02  2:00', true]);
    expect(home.ptui(['time', '--stdin'], { input: 'debug: on\n\n[]' }).stderr).toMatch('debug: 0 intervals');
    expect(home.ptui(['time', '--stdin'], { input: 'a: b\n\n[\n{]' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('line 4'),
    });
  });
});
