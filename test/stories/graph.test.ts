import { symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { click, ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const CHAIN = Array.from({ length: 30 }, (_, index) => `^[ ] step${index}${index ? ' ^<<' : ''}\n`).join('');
const boxed = (title) => new RegExp(`┃ ${title} +┃`);

describeWith(['task', 'patch'], 'the graph', () => {
  const PLAN =
    '^[ ] dig ^#d ^@early\n^[ ] pour ^#p ^<#d ^!2020-01-01\n^[ ] drain ^<#d\n^[ ] build ^<#p\n^[ ] egg ^#e ^<#h\n^[ ] hen ^#h ^<#e\n';

  it('draws chains, follows edges, focuses, and dims what the filter leaves out', async () => {
    const ui = await mountApp(scratch({ 'project.txt': PLAN }), [], { columns: 130, rows: 30 });
    await ui.does('gd', /◉ ╮/, /! 2020-01-01/, /pour +[│┃]─+▸[│┃] build/, '↻ cycle');
    await ui.does('hh', boxed('dig'));
    await ui.does('ll', boxed('build'));
    await ui.does('hj', /┃ (drain|egg|hen)/);
    await ui.does(`/pour${ENTER}`, /┆ dig +┆/);
    await ui.does(ESC, /│ (drain|egg)/);
    await ui.does('f', 'focused', 'build');
    await ui.lacks(/│ (drain|egg)/);
    ui.resize(50, 20);
    await ui.sees(/◉ dig[\s\S]*└─⊘ pour[\s\S]* {2}└─⊘ build/);
  });

  it('pans, and follows the cursor along a chain that does not fit', async () => {
    const ui = await mountApp(scratch({ 'project.txt': CHAIN }), [], { columns: 90 });
    await ui.does('gd', boxed('step0'));
    await ui.does('9\x1b[1;2C', '▸│ step8');
    await ui.lacks('step0');
    await ui.does('lh', boxed('step0'));
    await ui.does('29l', boxed('step29'));
  });

  it('leaves a panned view where it is when a box is clicked', async () => {
    const ui = await mountApp(scratch({ 'project.txt': CHAIN }), [], { columns: 90 });
    await ui.does('gd9\x1b[1;2C', '▸│ step8');
    const rows = ui.screen().split('\n');
    const y = rows.findIndex((row) => row.includes('step8'));
    const x = rows[y].indexOf('step8');
    await ui.does(click(x, y), boxed('step8'));
    await ui.does(click(x, y), 'esc close', /╭ Task .*\n.*│ step8/);
  });

  it('marks the boxes between the ends of a range, and forgets a focus on a task that is done', async () => {
    const ui = await mountApp(scratch({ 'project.txt': '^[ ] a\n^[ ] b ^<<\n^[ ] c ^<<\n^[ ] d\n^[ ] e ^<<\n' }));
    await ui.does(`gd/b${ENTER}${ESC}vj`, boxed('e'), '2 marked');
    await ui.does(`${ESC}f`, 'f show all');
    await ui.does('d', 'Completed “e”', 'f focus');
  });

  it('follows the rows of the tree, and shows staged links in it', async () => {
    const ui = await mountApp(scratch({ 'project.txt': '^[ ] a ^#a\n^[ ] b ^#b\n^[ ] c ^<#a ^<#b\n' }));
    await ui.does('gdBG', /▶ .*c \(above\)/);
    await ui.does('h', /▶ .* b /);
    await ui.does('gsili', /└✗.* c \(above\)/);
  });

  it('saves a script that patches what a link leads to', async () => {
    const home = scratch({ 'kept/plan': '^[ ] first\n' });
    symlinkSync('kept/plan', home.path('project.txt'));
    await (await mountApp(home)).does(`gsdCwout.sh${ENTER}`, 'Saved out.sh');
    home.sh('./out.sh');
    expect(home.read('kept/plan')).toBe('^[x] first\n');
  });

  it('shows the outcome of a staged done, and keeps its row', async () => {
    const home = scratch({ 'project.txt': '^[ ] first\n^[ ] second ^<<\n' });
    const ui = await mountApp(home);
    await ui.does('gsd', /-✓ +first/, /│ {4,}second/);
    await ui.does('gs', 'Stop staging with 1 staged change?');
    await ui.does('d', /⊘ +second/);
    expect(home.read('project.txt')).toBe('^[ ] first\n^[ ] second ^<<\n');
  });

  it.each([
    ['shed.project.txt', '^[ ] first\n'],
    ['shed.egt', 'Name: shed\nTags: diy\n\n2026\n\n - first\n'],
  ])('shows a task staged for %s in the project that it will have', async (name, text) => {
    const ui = await mountApp(scratch({ [name]: text }));
    await ui.does(`gsasecond${ENTER}`, /\+ +second +shed/);
    expect(ui.screen()).not.toMatch('(none)');
  });

  it('says what was applied when it fails half-way, and keeps the rest staged', async () => {
    const home = scratch().taskwarrior(['one', 'two']);
    home.refusing('on-modify', 'two', 'frozen');
    const ui = await mountApp(home);
    await ui.does(
      `gsVdC${ENTER}`,
      /Wrote 1 of 2 changes. “two”: frozen · 1 change still staged · Applied: done “one”/,
      'staging 1',
    );
    expect(home.tasks('status:pending')).toMatchObject([{ description: 'two' }]);
  });

  it('refuses a link across sources, and offers to move the task', async () => {
    const home = scratch({ 'flat.project.txt': '^[ ] paint\n' }).taskwarrior([
      { description: 'buy paint', priority: 'H' },
    ]);
    const ui = await mountApp(home);
    await ui.does('iji', /neither can[\s│]+store a dependency/);
    await ui.does('y', 'Moved “paint” to Taskwarrior');
    expect(home.stored('paint').depends).toEqual([home.stored('buy paint').uuid]);
  });
});
