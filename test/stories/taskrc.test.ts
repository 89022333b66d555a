import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { DOWN, ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['task'], 'the user’s taskrc', () => {
  it('draws a custom report with the order, groups and formats of task', async () => {
    const rc = [
      'uda.seen.type=date',
      'uda.span.type=duration',
      'report.mine.columns=project,description.desc,seen,span.default,tags.count,due',
      'report.mine.labels=Where,What,Seen,Span,N,Due',
      'report.mine.sort=project+/,entry-',
      'report.mine.dateformat=a d b y',
    ];
    const made = (description, project, day, more = {}) => ({
      description,
      project,
      entry: `2026010${day}T000000Z`,
      ...more,
    });
    const tasks = [
      made('older', 'a', 1, { seen: '20260302T120000Z' }),
      made('other', 'b', 2, { status: 'completed', tags: ['x'] }),
      made('newer', 'a', 3, { span: 'PT1H30M' }),
    ];
    const home = scratch().taskwarrior(tasks, rc.join('\n'));
    const ui = await mountApp(home, [], { columns: 90 });
    await ui.does(`Rmine${ENTER}`, 'other');
    const words = (lines) =>
      lines.map((line) =>
        line
          .replace(/[│▶▲✓]/g, '')
          .trim()
          .split(/\s+/)
          .join(' '),
      );
    const theirs = home
      .task('rc.verbose=label', 'mine')
      .trim()
      .split('\n')
      .filter((line) => !line.startsWith('--'));
    expect(words(ui.screen().split('\n').slice(2, 7))).toEqual(words(theirs));
  });

  it('drops a column of a report only when it does not fit, and says so', async () => {
    const udas = ['size', 'points', 'weight'].map((name) => `uda.${name}.type=numeric`).join('\n');
    const report = 'report.mine.columns=id,project,size,points,weight,description,tags,entry\nreport.mine.sort=weight-';
    const task = { description: 'short', project: 'house', size: 1, points: 2, weight: 3, tags: ['garden'] };
    const ui = await mountApp(scratch().taskwarrior([task], `${udas}\n${report}`), ['--report', 'mine'], {
      columns: 80,
    });
    await ui.sees(/1 +house +1 +2 +3 +short +garden +\d{4}/);
    ui.resize(52, 20);
    await ui.sees(/1 +house +3 +short +garden/, 'no room for 3 columns');
  });

  it('reads finished tasks only when a view needs them', async () => {
    const home = scratch().taskwarrior(['open', { description: 'long done', status: 'completed' }]);
    home.spy('task');
    const ui = await mountApp(home);
    const exports = () => home.calls('task').filter((call) => call.endsWith('export'));
    expect(exports().filter((call) => !call.includes('status.not:completed'))).toEqual([]);
    await ui.does('/status:completed', 'long done');
  });

  it('uses its colour rules only if the theme says so', async () => {
    const home = scratch().taskwarrior(
      [
        { description: 'first', priority: 'H' },
        { description: 'tinted', tags: ['x'] },
      ],
      'color.tag.x=color201',
    );
    const ui = await mountApp(home);
    expect(ui.screen('-e')).not.toContain('38;5;201');
    home.config({ theme: 'taskwarrior' });
    await expect.poll(() => ui.screen('-e')).toMatch(/38;5;201m.*tinted/);
  });

  it('names an odd task and shows the others', async () => {
    const home = scratch().taskwarrior(
      ['sound', 'bell \x07 escape \x1b[31m', { description: 'wordy', cost: 'plenty' }],
      'uda.cost.type=numeric',
    );
    const ui = await mountApp(home);
    await ui.sees('sound', 'bell ␇ escape ␛[31m', /✗ Task \w{8} “wordy” is odd/, '/3 ');
    await ui.does(`/wordy${ENTER}d`, 'Mend it with task edit');
    await ui.does(`${ESC}gg${DOWN}d`, 'Completed');
  });
});
