import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Output } from '../../src/ui/compositor.ts';
import { ROOT, scratch } from '../support/home.ts';
import { ENTER, ESC, openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = `^/ 王 ^#w
^[>] 予定表の確認 ${'確認'.repeat(60)} ^#a ^~2d ^>#w ^@会議
     注 ✅ note
^[ ] x${'会議'.repeat(60)} ^<#a ^~1d ^!2020-01-01
^[M] café 👩‍🚀 done ^<<
`;

/** Keys, and what the screen shows once they have been drawn. Every view, and each overlay over wide characters. */
const TOUR = [
  ['', '予定表'],
  ['gd', /▸|└─/],
  ['gp', 'Finish'],
  ['gc', /Mo\w* +Tu/],
  ['gl', 'Intervals'],
  ['gb', 'by day'],
  ['gtg', 'g …'],
  [`${ESC}${ENTER}`, 'Status  '],
  ['e', 'Edit “'],
  [`${ESC}?`, 'Help'],
  [`${ESC}R確`, 'Nothing matches'],
  [`${ESC}a会議 due:2031-01-01`, 'due →'],
  [`${ESC}Vx`, 'Delete 3 tasks?'],
];

it('clips to nested boxes, and blanks a wide character that is cut', () => {
  const output = new Output({ width: 8, height: 2 });
  output.write(0, 0, '会議会議', { transformers: [] });
  output.clip({ x1: 1, x2: 6, y1: 0, y2: 1 });
  output.clip({ x2: 3 });
  output.write(0, 0, 'abcdef\nghi', { transformers: [] });
  expect(output.get().output).toBe(' bc 会議\n');
});

describeWith(['tmux'], 'the compositor', () => {
  it('draws every view as stock Ink does', async () => {
    const build = scratch();
    execFileSync(process.execPath, [join(ROOT, '.scripts/build.mjs'), '--stock-ink', build.path('dist')]);
    cpSync(join(ROOT, 'keymaps'), build.path('keymaps'), { recursive: true });
    // Each name occurs in only one of the two compositors.
    const compositorsIn = (bundle) => readFileSync(bundle, 'utf8').match(/\b(OutputCaches|changedRows)\b/g);
    expect(new Set(compositorsIn(join(ROOT, 'dist/main.js')))).toEqual(new Set(['changedRows']));
    expect(new Set(compositorsIn(build.path('dist/main.js')))).toEqual(new Set(['OutputCaches']));
    const plan = build.write('plan.txt', PLAN);
    for (const size of [
      { columns: 121, rows: 32 },
      { columns: 60, rows: 16 },
    ]) {
      const [ours, stock] = await Promise.all(
        [undefined, build.path('dist/ptui.cjs')].map((bin) => openApp(scratch(), [plan], { bin, ...size })),
      );
      for (const [keys, shown] of TOUR) {
        await Promise.all([ours, stock].map((ui) => (keys ? ui.does(keys, shown) : ui.sees(shown))));
        await expect
          .poll(() => ours.screen('-e') === stock.screen('-e') || [ours.screen('-e'), stock.screen('-e')])
          .toBe(true);
      }
    }
  });
});
