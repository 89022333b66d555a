import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC, TAB } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const STATE = '.local/share/egt/project-shed.json';
const STAMP = String.raw`\d{4}-\d\d-\d\d \d\d:\d\d`;
const TODAY = String.raw`\d\d [A-Z][a-z]+`;
const exactly = (...lines) => new RegExp(`^${lines.join('\n')}\n$`);
const commit = (home, subject, email) =>
  home.run('git', ['-c', 'user.name=x', '-c', `user.email=${email}`, 'commit', '-q', '--allow-empty', '-m', subject]);

describeWith(['task', 'git'], 'an egt project', () => {
  it('promotes under a number that the record does not hold for another task', async () => {
    const record = { tasks: { ids: { 1: crypto.randomUUID() } } };
    const home = scratch({ 'shed.egt': ' - saw\n', [STATE]: JSON.stringify(record) }).taskwarrior();
    await (await mountApp(home)).does('gP', 'Promoted');
    expect(JSON.parse(home.read(STATE)).tasks.ids).toEqual({ ...record.tasks.ids, 2: home.stored('saw').uuid });
  });

  it('tells of sub-bullets that are left behind, and refuses text that would read as a status', async () => {
    const ui = await mountApp(scratch({ 'shed.egt': ' - roof\n - door\n    - hinges\n' }), [], { columns: 160 });
    await ui.does('jd', 'What stood under “door” stays in the file');
    await ui.does(`a[completed] thing${ENTER}`, '✗ In an egt file, a status in brackets');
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
    await ui.does(`Aswept up${ENTER}sR`, 'completed] buy nails');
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
        ` - \\[${STAMP} completed\\] buy nails`,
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
});
