import { writeDatabase } from './data.ts';
import { isSettled, settled, startPtui } from './programs.ts';
import { repeated, timed } from './report.ts';

const QUERIES = ['paint fence item12', 'rvwldgr area3', 'errand invc'];

export async function finding(home) {
  writeDatabase(home, 10_000, 20_000);
  const ptui = await settled(startPtui(home));
  timed('Find in 30,000: opening', [await ptui.until('g/', (screen) => screen.includes('Find'))]);
  await ptui.quiet(500);
  await ptui.when(isSettled);
  await ptui.quiet(1500);
  const rounds = await repeated(QUERIES.length, async (nth) => {
    const frames = await repeated(QUERIES[nth].length, (index) => ptui.frame(QUERIES[nth][index], 60));
    await ptui.frame('\x15', 60);
    return frames.map(({ ms }) => ms);
  });
  timed('Find in 30,000: the first keystroke', rounds[0].slice(0, 1), 30);
  timed('Find in 30,000: a keystroke', rounds.flat(), 30);
  await ptui.close();
}
