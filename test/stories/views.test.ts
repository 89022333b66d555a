import { describe, expect, it } from 'vitest';
import { compactUtc, DAY, dayAfter, isoDay } from '../../src/model/dates.ts';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const day = (offset) => isoDay(dayAfter(Date.now(), offset));
const stamp = (offset, time = '000000') => `${day(offset).replaceAll('-', '')}T${time}Z`;

describeWith(['task'], 'the calendar', () => {
  it('lists the tasks of a day from every source, and reschedules them', async () => {
    const home = scratch({ 'project.txt': `^[ ] filed ^!${day(41)}\n` }).taskwarrior(
      [
        { description: 'dentist', due: stamp(40, '143000') },
        { description: 'revise', scheduled: stamp(41) },
      ],
      'weekstart=monday',
    );
    const ui = await mountApp(home);
    await ui.does('gc', /│ Mon +Tue/, 'No listed task');
    await ui.does('41l', '2 tasks', /filed.*due/, /revise.*scheduled/);
    await ui.does('h', /dentist.*due 14:30/);
    await ui.does('3L', 'Rescheduled');
    expect(home.stored('dentist').due).toBe(stamp(43, '143000'));
    await ui.does(`Mj${ENTER}jaflowers${ENTER}`, 'Added');
    expect(home.stored('dentist').due).toBe(stamp(50, '143000'));
    expect(home.stored('flowers').due).toBe(stamp(57));
  });

  it('picks a date for a prompt and for the form', async () => {
    const home = scratch().taskwarrior(['one']);
    const ui = await mountApp(home);
    await ui.does(`D2031-01-31${ctrl('g')}`, 'January 2031', /Sun +Mon/);
    await ui.does(`${ctrl('d')}${ENTER}${ENTER}`, 'u undoes');
    expect(home.stored('one').due).toBe('20310228T000000Z');
    await ui.does(`atwo${ctrl('g')}l${ENTER}${ENTER}`, 'Added');
    expect(home.stored('two').due).toBe(stamp(1));
    await ui.does('E', 'Edit “two”');
    const rows = ui.screen().split('\n');
    const steps =
      rows.findIndex((it) => /│ +Due/.test(it)) - rows.findIndex((it) => /│.? +Description {2,}two/.test(it));
    await ui.does(`${steps}j${ENTER}${ctrl('g')}l${ENTER}${ENTER}${ctrl('s')}`, 'Saved “two”');
    expect(home.stored('two').due).toBe(stamp(2));
  });
});

describeWith(['task'], 'the charts', () => {
  it('count what the filter lets through', async () => {
    const ago = (days) => compactUtc(Date.now() - days * DAY);
    const done = { status: 'completed', entry: ago(5), end: ago(2) };
    const home = scratch().taskwarrior([
      { description: 'a', project: 'shed', ...done },
      { description: 'b', project: 'shed', entry: ago(4) },
      { description: 'c', project: 'shed', entry: ago(900) },
      { description: 'd', project: 'roof', ...done },
      { description: 'e', project: 'roof', ...done, status: 'deleted' },
    ]);
    const ui = await mountApp(home);
    await ui.does('gb', '2 open', 'by day');
    await ui.does('lp', '4 added', '2 completed', 'by week');
    await ui.does('l', /shed.* 33% +1\/3/, /roof.*100% +1\/1/);
    await ui.does(`/project:shed${ENTER}h`, '2 added', '1 completed');
  });
});

describeWith(['task'], 'table comforts', () => {
  const TASKS = [
    { description: 'first', project: 'house.roof', annotations: [{ entry: stamp(-1), description: 'slates' }] },
    { description: 'second', project: 'work', tags: ['client'] },
    { description: 'third', project: 'house.roof' },
  ];

  it('unfolds notes, previews, groups, and jumps to an id', async () => {
    const ui = await mountApp(scratch().taskwarrior(TASKS));
    await ui.does('za', /first.*\n.*slates/);
    await ui.does('zazg', /house\.roof.*\n.*first.*\n.*third.*\n.*work.*\n.*second/);
    await ui.does(`/first${ENTER}#3${ENTER}`, /▶.*third/, '╭ / filter');
    await ui.does(`#9${ENTER}`, 'No task has the id or uuid “9”');
    await ui.does(`${ESC}#1${ENTER}zp`, 'slates');
  });
});

describe('fitting the terminal', () => {
  const PLAN = { 'project.txt': `^[>] one ^#a ^~1d ^!${day(0)}\n^[M] two ^<#a\n` };

  it('keeps the work in sight when a due date is years away, and points to the hidden sidebars', async () => {
    const home = scratch({ 'project.txt': `^[ ] dig ^~3d ^#a\n^[M] open ^<#a ^!${day(1500)}\n` });
    const ui = await mountApp(home, [], { columns: 80, rows: 24 });
    await ui.sees('tab projects');
    await ui.does('gp', /dig.*██/, /open.*◆ +›/);
  });

  it('draws every view in ASCII and 16 colours when asked to', async () => {
    const home = scratch(PLAN);
    home.config({ ascii: true, colors: 16 });
    const ui = await mountApp(home);
    const tour = {
      gd: 'can start',
      gp: 'Finish',
      gc: 'scheduled',
      gl: 'Intervals',
      gb: 'by day',
      gt: 'Urg',
      '?': 'Help',
    };
    for (const [keys, shown] of Object.entries(tour)) {
      await ui.does(keys, shown);
      expect(ui.screen('-e')).toMatch(/^[\0-\x7f]+$/);
      expect(ui.screen('-e')).not.toMatch(/[34]8;[25];/);
    }
  });
});
