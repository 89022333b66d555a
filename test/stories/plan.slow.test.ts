import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { openApp, openTerminal, ptuiCommand } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = `# A shed
^/ Ada ^#ada ^=>ada@example.org ^@crew ^@trade:wood
^/ Bo ^#bo ^@crew

^[X] Draw it ^#draw ^>#ada
^[>] Buy timber ^<#draw ^@parts ^>@crew ^~4h ^+2020-01-01
     Ask for 2^^3 extra planks.
^[!] Buy nails ^@phase:parts ^*2020-01-01
^[M] Parts in ^#in ^<@parts ^<@phase:parts

# Building
^[ ] Frame ^<#in ^>@trade:wood ^~2d ^!2020-02-02
^[ ] Roof ^<< ^~1d
^[m] Shed stands ^<<
`;

describeWith(['task', 'tmux', 'git'], 'a plan', () => {
  it('runs from the first task to the last milestone, and git sees only the intended lines', async () => {
    const home = scratch({ 'shed.project.txt': PLAN });
    home.run('sh', ['-c', 'git init -q && git add shed.project.txt']);
    const ui = await mountApp(home);
    await ui.does(
      'gp',
      /shed +6 tasks · 3d4h of work · ends .* · 1 not estimated/,
      /Frame.*█.*! *\d+ \w+/,
      /Shed stands.*◆/,
    );
    await ui.does('B', /Ada +2 tasks · 2d4h of work/, /Bo +1 task · 4h of work/);
    await ui.does('Bggd', 'Completed “Buy timber”');
    await ui.does(`!~1h${ENTER}@bo${ENTER}s`, 'Started “Buy nails”');
    await ui.sees('Parts in');
    await ui.does('d', 'Completed “Buy nails”');
    await ui.lacks('Parts in');
    await ui.does('dd', 'No tasks');
    const diff = home
      .run('git', ['diff', '-U0'])
      .split('\n')
      .filter((line) => /^\+[^+]/.test(line));
    expect(diff).toEqual([
      '+^[x] Buy timber ^<#draw ^@parts ^>@crew ^~4h ^+2020-01-01',
      '+^[x] Buy nails ^@phase:parts ^*2020-01-01 ^~1h ^>#bo',
      '+^[x] Frame ^<#in ^>@trade:wood ^~2d ^!2020-02-02',
      '+^[x] Roof ^<< ^~1d',
    ]);
    expect(home.exported('milestone.any:')).toMatchObject(
      Array(2).fill({ state: 'done', status: 'completed', milestone: true, source: 'project.txt' }),
    );
    await ui.does('99u', 'Undone: Completed “Buy timber”');
    expect(home.read('shed.project.txt')).toBe(PLAN);
  });

  it('reorders, refuses recurrence, and opens the editor at the line', async () => {
    const home = scratch({ 'project.txt': '^[ ] first\n^[ ] second\n' });
    home.env.EDITOR = home.script('bin/edit', 'echo "$@" >"$HOME/opened"');
    const ui = await openApp(home);
    await ui.does('gpJ', /second[\s\S]*first/, 'Moved down');
    await ui.does(`mrecur:weekly due:fri${ENTER}`, '✗ A plan has no recurrence');
    ui.send(ESC, 'e');
    await expect.poll(() => home.read('opened')).toBe(`+2 ${home.path('project.txt')}\n`);
  });

  it('moves a task between sources as one step, asking before it drops anything', async () => {
    const plan = '^/ Ada ^#ada\n^[ ] paint ^>#ada ^@door ^!2031-03-10\n     two coats\n';
    const home = scratch({ 'flat.project.txt': plan }).taskwarrior();
    const ui = await mountApp(home);
    await ui.does(`gmTaskw${ENTER}`, 'This would be dropped', 'Taskwarrior has no assignees');
    await ui.does('y', 'Moved “paint” to Taskwarrior');
    expect(home.tasks()).toMatchObject([
      { project: 'flat', tags: ['door'], due: '20310310T000000Z', annotations: [{ description: 'two coats' }] },
    ]);
    expect(home.read('flat.project.txt')).toBe('^/ Ada ^#ada\n');
    await ui.does(`gmflat${ENTER}y`, 'Moved “paint” to flat.project.txt');
    expect([home.read('flat.project.txt'), home.tasks()[0].status]).toEqual([
      '^/ Ada ^#ada\n^[ ] paint ^@door ^!2031-03-10\n     two coats\n',
      'deleted',
    ]);
    await ui.does('uu', 'Undone: Moved “paint” to Taskwarrior');
    expect([home.read('flat.project.txt'), home.tasks()]).toEqual([plan, []]);

    home.script('.task/hooks/on-add', 'cat; echo "no new tasks"; exit 1');
    await ui.does(`gmTaskw${ENTER}y`, 'no new tasks');
    expect(home.read('flat.project.txt')).toBe(plan);
  });

  it('is exported with stable uuids, and checked for a hook', () => {
    const home = scratch({ 'shed.project.txt': PLAN, 'bad.txt': '^[ ] a\n^[ ] b ^<#c\n' });
    const [frame] = home.exported('Frame');
    expect(frame).toMatchObject({
      state: 'blocked',
      assignees: ['Ada'],
      late: true,
      milestone: false,
      line: 12,
      file: home.path('shed.project.txt'),
    });
    home.write('shed.project.txt', `^[ ] new at the top\n${PLAN}`);
    expect([frame.uuid, ...frame.depends]).toEqual(
      [...home.exported('Frame'), ...home.exported('"Parts in"')].map(({ uuid }) => uuid),
    );
    expect(home.exported('phase:parts or ( assignee:bo effort.under:1d )')).toHaveLength(2);
    expect(home.ptui(['check'])).toMatchObject({ status: 0, stdout: '' });
    expect(home.ptui(['check', 'bad.txt'])).toMatchObject({
      status: 1,
      stdout: 'bad.txt:2: Unknown reference: no task has #c\n',
    });
  });
});

describeWith(['task', 'tmux'], 'a plan that does not exist', () => {
  it('is made if the user agrees, and takes the new tasks', async () => {
    const home = scratch().taskwarrior();
    const start = ptuiCommand(['new.project.txt']);
    const ui = openTerminal(home, `${start}; echo "exit $?"; ${start}`);
    await ui.sees('new.project.txt does not exist. Create it?');
    ui.send('n');
    await ui.sees(/no such file.*\nexit 1\n.*Create it/);
    ui.send('y');
    await ui.sees('No tasks in');
    await ui.does(`adig${ENTER}`, 'Added');
    expect([home.read('new.project.txt'), home.tasks()]).toEqual(['^[ ] dig\n', []]);
  });
});
