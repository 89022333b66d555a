import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC, TAB } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const STATE = '.local/share/egt/project-shed.json';
const STAMP = String.raw`\d{4}-\d\d-\d\d \d\d:\d\d`;
const TODAY = String.raw`\d\d [A-Z][a-z]+`;
const exactly = (...lines) => new RegExp(`^${lines.join('\n')}\n$`);
const commit = (home, subject, email) =>
  home.run('git', ['-c', 'user.name=x', '-c', `user.email=${email}`, 'commit', '-q', '--allow-empty', '-m', subject]);

describeWith(['task', 'tmux', 'git'], 'an egt project', () => {
  it('gives what a new line says to the task that has its words already', () => {
    const home = scratch({ 'shed.egt': 't water plants due:2031-01-05 +garden\n' });
    home.taskwarrior([{ description: 'water plants', project: 'shed', tags: ['old'] }]);
    expect(home.ptui(['egt', 'annotate', 'shed.egt']).stdout).toMatch(/t1 .* water plants \+garden \+old\n/);
    expect(home.tasks()).toMatchObject([{ due: '20310105T000000Z', tags: ['garden', 'old'] }]);
    home.task('1', 'modify', 'project:garage');
    home.ptui(['egt', 'annotate', 'shed.egt']);
    expect(home.tasks()).toMatchObject([{ project: 'garage' }]);
  });

  it('is read as one whatever the case of its extension', () => {
    expect(scratch({ 'SHED.EGT': ' - saw\n' }).exported('./SHED.EGT')).toMatchObject([{ description: 'saw' }]);
  });

  it('backs up what a link leads to, and never over a file', () => {
    const home = scratch({ 'kept/notes': ' - saw\n', 'b.tar': 'mine' });
    symlinkSync('kept/notes', home.path('shed.egt'));
    expect([home.ptui(['egt', 'backup', '~/b.tar']).status, home.read('b.tar')]).toEqual([1, 'mine']);
    home.ptui(['egt', 'backup', 'new.tar']);
    expect(home.run('tar', ['xOf', 'new.tar'])).toBe(' - saw\n');
  });

  it('goes from a bullet to a task, through renumbering, to done and to the log', async () => {
    const home = scratch({ 'shed.egt': 'Tags: diy\n\n - buy nails\n - saw planks\n' }).taskwarrior(['earlier']);
    home.run('sh', ['-c', 'git init -q && git config user.email me@example.org']);
    const ui = await mountApp(home);
    expect([home.read('shed.egt'), existsSync(home.path('.local/share/egt'))]).toEqual([
      'Tags: diy\n\n - buy nails\n - saw planks\n',
      false,
    ]);

    await ui.does(`/nails${ENTER}gP`, 'Promoted', /2 +buy nails +egt/, '1/1');
    expect(home.read('shed.egt')).toMatch(
      exactly('Tags: diy', '', ` t2 \\[${STAMP} pending\\] buy nails`, ' - saw planks'),
    );
    expect(home.stored('buy nails')).toMatchObject({ project: 'shed', tags: ['diy'] });

    home.task('1', 'done');
    home.task('list');
    await ui.does(ENTER, 'Task 1', 'shed.egt:3');
    await ui.does(`${ESC}d`, 'Completed “buy nails”');
    await ui.does(`${ESC}${TAB}jos`, 'Running');
    commit(home, 'Mine', 'me@example.org');
    commit(home, 'Theirs', 'other@example.org');
    await ui.does('C', '] Mine');
    await ui.does('C', 'no new commits');
    await ui.does(`Aswept up${ENTER}sR`, '[completed] buy nails');
    await ui.does(`${ESC}${ENTER}d`, 'Completed “saw planks”');
    const entry = String.raw`${TODAY}: \d\d:\d\d-\d\d:\d\d 0h( 1m)?`;
    expect(home.read('shed.egt')).toMatch(
      exactly(
        'Tags: diy',
        '',
        String.raw`\d{4}`,
        entry,
        String.raw` - \[git:\w{7}\] Mine`,
        ' - swept up',
        `(.*\n)*? - saw planks`,
        '',
        `${TODAY}:`,
        String.raw`  - \[completed\] buy nails`,
        '',
      ),
    );
  });

  it('adds, rewords, starts, completes, deletes and promotes items, and undoes all to the byte', async () => {
    const text =
      'Name: shed\r\n\r\n2020\r\n1 May:\r\n - began\r\n\r\nPlans:\r\n  * roof\r\n    * felt\r\n  * [completed] floor';
    const home = scratch({ '.egt': text }).taskwarrior();
    const ui = await mountApp(home);
    await ui.sees('felt ‹ roof', '1/2');
    await ui.does(`${TAB}j${ENTER}adoor${ENTER}mfront door${ENTER}Aoak${ENTER}`, 'Annotated');
    expect(home.read('.egt')).toBe(`${text}\r\n  - front door\r\n    oak`);
    await ui.does(`D1d${ENTER}`, 'promote it to a Taskwarrior task first');
    await ui.does(`${ESC}js`, /● +roof/);
    await ui.does('d', 'Completed “roof”');
    expect(home.read('.egt')).toMatch(
      /began\r\n\d{4}\r\n.*: \d\d:\d\d-\d\d:\d\d 0h.*\r\n - roof\r\n\r\nPlans:\r\n {4}\* felt/,
    );
    await ui.does('ggxgP', 'Promoted');
    await ui.does('99u', 'Undone: Added');
    expect([home.read('.egt'), home.tasks()]).toEqual([text, []]);
  });

  it('hides archived projects until asked, and confirms an Editor before it runs', async () => {
    const home = scratch({
      'old.egt': 'Archived: true\nEditor: mark it\nPath: ~/site\n\n2019\n5 May: 10:00-12:00\n\n - leftover\n',
      'site/.keep': '',
    });
    home.script('bin/mark', 'echo "$@" >>"$HOME/ran"');
    const ui = await openApp(home, [], { before: `export SHELL=${home.script('bin/shell', 'pwd >>"$HOME/ran"')}` });
    await ui.sees('No tasks');
    await ui.does(`:togglearchived${ENTER}`, 'old-2019-05-05', 'leftover');
    await ui.does('go', /Total +2:00 hours/);
    await ui.does('e', 'asks to be opened by running: mark it');
    expect(existsSync(home.path('ran'))).toBe(false);
    for (const [index, keys] of ['y', 'e', '$'].entries()) {
      ui.send(keys);
      await expect.poll(() => home.read('ran').split('\n').length).toBe(index + 2);
      await ui.sees('Total');
    }
    expect(home.read('ran')).toBe(`${`it ${home.path('old.egt')}\n`.repeat(2)}${home.path('site')}\n`);
  });

  it('syncs t lines both ways by annotate, and creates nothing twice', () => {
    const input = "Name: shed\nTags: home\n\nt buy Bob's nails +diy due:fri\n t99 lost\n";
    const home = scratch({ [STATE]: '{"annotations": [["a", "b"]], "theirs": 1}' }).taskwarrior([
      { description: 'paint', project: 'shed' },
      { description: 'other', project: 'sheds' },
    ]);
    const annotate = (text) => home.ptui(['egt', 'annotate', '--stdin', 'shed.egt'], { input: text }).stdout;
    const first = annotate(input);
    expect(first).toMatch(
      new RegExp(
        `\n\nt1 \\[${STAMP} pending\\] paint\n\nt3 \\[${STAMP} pending\\] buy Bob's nails \\+diy\n - \\[orphan\\] lost\n$`,
      ),
    );
    expect([annotate(input), annotate(first), home.tasks().length]).toEqual([first, first, 3]);
    const [paint, nails] = [home.stored('paint'), home.stored("buy Bob's nails")];
    expect(nails).toMatchObject({ project: 'shed', tags: ['diy', 'home'], due: expect.any(String) });

    home.task('1', 'delete');
    home.task(nails.uuid, 'modify', 'buy screws');
    expect(annotate(first)).toMatch(
      new RegExp(`- \\[${STAMP} deleted\\] paint\n\nt2 \\[${STAMP} pending\\] buy screws \\+diy\n`),
    );
    expect(JSON.parse(home.read(STATE))).toEqual({
      annotations: [['a', 'b']],
      theirs: 1,
      tasks: { ids: { 2: nails.uuid }, old_uuids: [paint.uuid] },
    });
  });

  it('prints its input unchanged on any failure', () => {
    const input = '10:00\n\nt new due:never\n';
    const home = scratch({ 'shed.egt': input }).taskwarrior();
    expect(home.ptui(['egt', 'annotate', 'shed.egt'])).toMatchObject({
      status: 1,
      stdout: input,
      stderr: expect.stringMatching(/shed.egt: line 3: due/),
    });
    home.script('bin/task', 'exit 3');
    expect(home.ptui(['egt', 'annotate', '--stdin', 'shed.egt'], { input: 't x' })).toMatchObject({
      status: 1,
      stdout: 't x',
    });
    expect(home.ptui(['egt', 'annotate', '--stdin'], { input: 'x' })).toMatchObject({ status: 2, stdout: 'x' });
  });
});

describe('ptui egt', () => {
  it('gives a t line a row of its own without Taskwarrior', () => {
    const home = scratch({ 'shed.egt': 't7 [2026-03-16 12:00 pending] buy nails +diy\n' });
    expect(home.exported()).toMatchObject([{ description: 'buy nails', tags: ['diy'], source: 'egt', line: 1 }]);
  });

  it('scans, lists, sums up and backs up', () => {
    const home = scratch({
      'a/shed/.egt': 'Backup:\n figures\n\n2026\n2 March: 9:00-10:30\n3 March:\n',
      'a/shed/figures/one.svg': '',
      'a/.old.egt': 'Archived: true\nEnd-date: 2020-01-01\n',
      'a/.hidden/x.egt': '',
      'a/node_modules/y.egt': '',
      '.local/share/egt/state.json': '{"theirs": 1}',
    });
    symlinkSync(home.path('a'), home.path('a/shed/loop'));
    expect(home.ptui(['egt', 'scan'])).toMatchObject({
      status: 0,
      stdout: '.old-2020-01-01  a/.old.egt\nshed             a/shed/.egt\n',
    });
    expect(JSON.parse(home.read('.local/share/egt/state.json'))).toMatchObject({
      theirs: 1,
      projects: { shed: { fname: home.path('a/shed/.egt') } },
    });
    expect(home.ptui(['egt', 'list']).stdout).toBe(`shed  ${home.path('a/shed/.egt')}\n`);
    expect(home.ptui(['egt', 'summary']).stdout).toMatch(/shed +2 +1:30 +1 +2026-03-03/);
    expect(home.ptui(['egt', 'backup']).status).toBe(0);
    const archive = readdirSync(home.dir).find((name) => name.endsWith('.tar'));
    const files = home
      .run('tar', ['tf', archive])
      .split('\n')
      .filter((name) => /[^/]$/.test(name));
    expect(files.map((name) => name.slice(name.indexOf('/a/'))).sort()).toEqual([
      '/a/.old.egt',
      '/a/shed/.egt',
      '/a/shed/figures/one.svg',
    ]);
  });
});
