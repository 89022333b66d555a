import { expect, it } from 'vitest';
import { isoDay } from '../../src/model/dates.ts';
import { scratch } from '../support/home.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['tmux'], 'a ptui that stays open', () => {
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
