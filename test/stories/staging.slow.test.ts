import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const WIDE = { columns: 160, rows: 40 };
/** Keys that leave the cursor on a task, with no filter. */
const goTo = (name) => `/${name}${ENTER}/${ENTER}`;
const link = (from, to) => `${goTo(from)}i${goTo(to)}i`;

function linked() {
  const home = scratch().taskwarrior(['first', 'second']);
  home.task('2', 'modify', 'depends:1');
  return home;
}
const linksIn = (home) =>
  home.tasks().flatMap(({ description, depends = [] }) => depends.map(() => `${description} waits`));
const TURN_ROUND = `gs${link('first', 'second')}${link('second', 'first')}`;

describeWith(['task', 'patch'], 'a stage whose tasks change elsewhere', () => {
  it('is written as a script that keeps what has changed so far', async () => {
    const home = scratch().taskwarrior(['one']);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gsAmine${ENTER}`, 'staging 1');
    home.task('1', 'modify', '+theirs');
    await ui.sees('theirs');
    await ui.does(`Cwout.sh${ENTER}`, 'Saved out.sh');
    home.sh('./out.sh');
    expect(home.stored('one')).toMatchObject({ tags: ['theirs'], annotations: [{ description: 'mine' }] });
  });

  it('is written as a script that leaves alone what changes later', async () => {
    const home = scratch().taskwarrior([{ description: 'one', modified: '20200101T000000Z' }]);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gsAmine${ENTER}anew${ENTER}Cwout.sh${ENTER}`, 'Saved out.sh');
    home.task('1', 'modify', '+theirs');
    expect(() => home.sh('./out.sh')).toThrow('has changed since these commands were written');
    home.task(home.stored('new').uuid, 'done');
    expect(() => home.sh('./out.sh')).toThrow();
    expect(home.stored('one')).toMatchObject({ tags: ['theirs'] });
    expect(home.stored('new').status).toBe('completed');
  });

  it('marks a clash, and takes a new edit of that field as the answer', async () => {
    const home = scratch().taskwarrior(['one']);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gsmpriority:H +mine${ENTER}C`, 'modify “one” (priority, tags)');
    home.task('1', 'modify', 'priority:L', '+theirs');
    await ui.sees('✗ “one” was changed elsewhere (priority)');
    await ui.does('y', 'drop or edit that entry first');
    await ui.does(`${ESC}mpriority:M -theirs${ENTER}C${ENTER}`, 'Applied 1');
    expect(home.stored('one')).toMatchObject({ priority: 'M', tags: ['mine'] });
  });

  it('takes further edits of tasks that its script has stored', async () => {
    const home = scratch().taskwarrior(['one', 'over']);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gs${goTo('over')}d${goTo('one')}m+x priority:H${ENTER}anew${ENTER}Cwout.sh${ENTER}`, 'Saved out.sh');
    home.sh('./out.sh');
    await ui.sees(/(Stored already[\s\S]*){3}/);
    await ui.does(`${ESC}${goTo('new')}t+y${ENTER}${goTo('one')}m-x priority:L${ENTER}C${ENTER}`, 'Applied 2');
    expect(home.tasks('status:pending').map(({ tags, priority }) => [tags, priority])).toEqual([
      [undefined, 'L'],
      [['y'], undefined],
    ]);
  });

  it('does not move a task that has changed since', async () => {
    const home = scratch({ 'flat.project.txt': '' }).taskwarrior(['one']);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gsgmflat${ENTER}C`, 'add “one” (moved here)');
    home.task('1', 'modify', '+theirs');
    await ui.sees('✗ “one” was changed elsewhere (tags), and its move would lose that');
    await ui.does(ENTER, 'so nothing was applied');
    expect([home.read('flat.project.txt'), home.stored('one').status]).toEqual(['', 'pending']);
  });

  it('is not applied if that would now close a cycle', async () => {
    const home = scratch().taskwarrior(['first', 'second']);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gs${link('first', 'second')}C`, 'modify “second” (waits for “first”)');
    home.task('1', 'modify', 'depends:2');
    await ui.sees('✗ A dependency of “second” would close a cycle');
    await ui.does(ENTER, 'so nothing was applied');
    expect(linksIn(home)).toEqual(['first waits']);
  });
});

describeWith(['task', 'tmux', 'patch'], 'a stage that is applied in part', () => {
  it('draws the new arrow of a link that is turned round, and keeps it back if the old one stays', async () => {
    const home = linked();
    home.refusing('on-modify', '\\"second\\"');
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`${TURN_ROUND}gd`, /second +[┆┃]╌+▸[┆┃] first/);
    await ui.does(`C${ENTER}`, '“second”: refused', '2 changes still staged');
    await ui.does('Cx', 'Dropped modify “second” (no longer waits for “first”) · esc and u undoes');
    await ui.does(ENTER, 'so nothing was applied');
    expect(linksIn(home)).toEqual(['second waits']);
  });

  it('stores no link to a new task that was refused', async () => {
    const home = scratch().taskwarrior(['old', 'other']);
    home.refusing('on-add', 'BAD');
    const ui = await mountApp(home, [], WIDE);
    const edits = `aBAD${ENTER}afine${ENTER}${link('BAD', 'fine')}${link('BAD', 'old')}${goTo('other')}d`;
    await ui.does(`gs${edits}C${ENTER}`, '3 changes still staged');
    expect([linksIn(home), home.stored('fine'), home.stored('other').status]).toEqual([[], undefined, 'completed']);
  });

  it('takes no task from its origin before it has arrived, by script or by applying', async () => {
    const plan = '^[ ] BAD\n';
    const home = scratch({ 'flat.project.txt': plan }).taskwarrior(['good']);
    home.refusing('on-add', 'BAD');
    const ui = await openApp(home, [], WIDE);
    const move = (name, to) => `${goTo(name)}gm${to}${ENTER}`;
    await ui.does(`gs${move('good', 'flat')}${move('BAD', 'Task')}Cy`, '4 staged', 'Copied');
    expect(() => home.sh(ui.tmux('show-buffer'))).toThrow('refused');
    expect([home.read('flat.project.txt'), home.stored('good').status]).toEqual([plan, 'pending']);
    await ui.does(ENTER, 'still staged');
    expect([home.read('flat.project.txt'), home.stored('good').status]).toEqual([`${plan}^[ ] good\n`, 'pending']);
  });

  it('says where the rest of a long message is', async () => {
    const names = Array.from({ length: 12 }, (_, index) => `a task with a long name ${index}`);
    const home = scratch().taskwarrior([...names, 'BAD']);
    home.refusing('on-modify', 'BAD');
    await (await mountApp(home, [], { columns: 80, rows: 24 })).does(`gsVdyC${ENTER}`, '… g L shows all');
  });

  it('is undone but for a recurrence, which cannot be', async () => {
    const home = scratch().taskwarrior([{ description: 'gym', due: '20310310T000000Z' }, 'other']);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gs${goTo('other')}t+x${ENTER}${goTo('gym')}mrecur:weekly${ENTER}C${ENTER}`, 'cannot be undone');
    await ui.does('u', 'Wrote 1 of 2 changes', '“gym” stays recurring');
    expect(home.stored('other').tags).toBeUndefined();
  });
});

describeWith(['task'], 'a stage', () => {
  it('is written as a script that turns a link round between tasks that it imports', async () => {
    const home = linked();
    home.task('config', 'urgency.inherit', 'on');
    const ui = await mountApp(home, [], WIDE);
    const notes = `${goTo('first')}Aone${ENTER}${goTo('second')}Atwo${ENTER}`;
    await ui.does(`gs${notes}${TURN_ROUND.slice(2)}Cwout.sh${ENTER}`, 'Saved out.sh');
    home.sh('./out.sh');
    expect(linksIn(home)).toEqual(['first waits']);
    expect(home.tasks('+ANNOTATED')).toHaveLength(2);
  });
});
