import { expect, it } from 'vitest';
import { compactUtc, dayAfter, isoDay, MINUTE } from '../../src/model/dates.ts';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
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

describeWith(['task', 'timew'], 'tracking', () => {
  it('reads the intervals while Timewarrior rebuilds its list of tags', () => {
    const { home, timew } = withTimewarrior(scratch());
    timew('track', '20260302T080000Z', '-', '20260302T093000Z', 'paint');
    home.sh('find . -name tags.data -delete');
    expect(home.ptui(['time', '--from', '2026-03-01', '--to', '2026-03-03']).stdout).toMatch(/1:30/);
  });
});

describeWith(['timew', 'tmux'], 'the time view', () => {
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

describeWith(['tmux'], 'the running clock', () => {
  it('holds no more memory after 50,000 frames than after 10,000', async () => {
    const home = scratch({ 'shed.egt': `${isoDay(Date.now())}: 00:00-\n` });
    // Makes each wait for the next minute pass at once, and weighs the heap along the way.
    const fastForward = `
      const [now, wait] = [Date.now, setTimeout];
      let [skipped, frames] = [0, 0];
      Date.now = () => now() + skipped;
      globalThis.setTimeout = (action, delay) => {
        if (!String(action).includes('now')) return wait(action, delay);
        skipped += delay;
        if (++frames === 10000 || frames === 50000) {
          gc();
          require('fs').appendFileSync('heap', process.memoryUsage().heapUsed + '\\n');
        }
        if (frames < 50000) setImmediate(() => setImmediate(action));
        return wait(() => {}, 1e6);
      };`;
    home.env.NODE_OPTIONS = `--expose-gc --require ${home.write('fast.cjs', fastForward)}`;
    const ui = await openApp(home, [], { columns: 60, rows: 8 });
    await expect.poll(() => home.read('heap').trim().split('\n').length, { timeout: 200_000, interval: 500 }).toBe(2);
    await ui.sees(/● 8\d\d:\d\d shed/);
    const [early, late] = home.read('heap').trim().split('\n').map(Number);
    expect(late).toBeLessThan(early + 3_000_000);
  }, 240_000);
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
