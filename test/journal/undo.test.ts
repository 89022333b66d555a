import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC, UP } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const WIDE = { columns: 180, rows: 40 };
const PLAN = '^[ ] dig\n^[ ] pour\n';

/** One run of ptui, in which each pair of keys and what they show is played. */
async function run(home, ...steps) {
  const ui = await mountApp(home, [], WIDE);
  for (const [keys, ...shown] of steps) await ui.does(keys, ...shown);
  await ui.close();
}

describe('undo and redo in a later run', () => {
  it.each([
    ['project.txt', '\ufeff# Shed\r\n\t^[  ]   dig   ^@a\r\n^[ ] pour', 'x', 'Deleted'],
    ['project.txt', '^[ ] same\n^[ ] same\n^[ ] same\n', 'jd', 'Completed'],
    ['project.txt', Buffer.from('^[ ] caf\xe9 cr\xe8me\n', 'latin1'), `>more${ENTER}`, 'undoes'],
    ['garden.egt', 'Name: garden\n\n2026\n\n  *   weed  \n - mow', 'd', 'Completed'],
    ['garden.egt', 'Name: garden\n\n2026\n\n - weed\n', 'goos', 'undoes'],
  ])('give %s its bytes back (%#)', async (name, content, keys, shown) => {
    const home = scratch({ [name]: content });
    const bytes = () => readFileSync(home.path(name));
    const before = bytes();
    await run(home, [keys, shown]);
    const after = bytes();
    expect(after).not.toEqual(before);
    await run(home, ['u', 'Undo this, from an earlier run'], ['y', 'Undone']);
    expect(bytes()).toEqual(before);
    await run(home, ['\x12', 'Redo this, from an earlier run'], ['y', 'Redone']);
    expect(bytes()).toEqual(after);
  });

  it('change nothing if the answer is no', async () => {
    const home = scratch({ 'project.txt': PLAN });
    await run(home, ['d', 'Completed']);
    await run(home, ['u', 'Undo this'], ['nj', /▶ +pour/, /^(?!.*Undo this)/s]);
    expect(home.read('project.txt')).toBe('^[x] dig\n^[ ] pour\n');
  });

  it('keep what another program has written since', async () => {
    const home = scratch({ 'project.txt': PLAN });
    await run(home, ['jd', 'Completed']);
    home.write('project.txt', `^[ ] new\n${home.read('project.txt')}`);
    await run(home, ['uy', 'Undone']);
    expect(home.read('project.txt')).toBe(`^[ ] new\n${PLAN}`);
  });

  it('do not reach a file that is not open', async () => {
    const home = scratch({ 'project.txt': PLAN, 'other/project.txt': PLAN });
    await run(home, ['d', 'Completed']);
    await (await mountApp(home, ['other/project.txt'], WIDE)).does('u', 'Nothing to undo');
  });
});

describeWith(['task'], 'undo in a later run, in Taskwarrior', () => {
  it('takes back only its own fields', async () => {
    const home = scratch().taskwarrior(['one']);
    await run(home, [`mproject:mine +a${ENTER}`, 'Modified']);
    home.task('1', 'modify', 'priority:H', '+b');
    await run(home, ['uy', 'Undone']);
    const { project, priority, tags } = home.stored('one');
    expect([project, priority, tags]).toEqual([undefined, 'H', ['b']]);
  });
});

describe('the history', () => {
  const edited = async () => {
    const home = scratch({ 'project.txt': PLAN });
    await run(home, [`m+wet${ENTER}`, 'Modified'], [`/pour${ENTER}/${ENTER}> slowly${ENTER}`, 'pour slowly']);
    return { home, ui: await mountApp(home, [], WIDE) };
  };

  it('lists when, what, and from what to what, newest first, and goes to the task', async () => {
    const { ui } = await edited();
    await ui.does('gh', /\d{4}-\d\d-\d\d \d\d:\d\d +“pour” +description pour → pour slowly.*\n.*“dig” +\+wet/);
    ui.send(ENTER);
    await ui.selects(/^.▶ +pour slowly/);
  });

  it('takes back one step alone', async () => {
    const { home, ui } = await edited();
    await ui.does('ghjuy', 'Undone: Modified “dig”');
    expect(home.read('project.txt')).toBe('^[ ] dig\n^[ ] pour slowly\n');
    await ui.does('Gu', 'has been undone already');
  });

  it('refuses that if a later step touched the same field', async () => {
    const { home, ui } = await edited();
    await ui.does(`/pour${ENTER}> now${ENTER}`, 'pour slowly now');
    await ui.does('ghju', 'A later step touched the same fields');
    expect(home.read('project.txt')).toMatch('pour slowly now');
  });

  it('is in a task’s details, through a change of its description', async () => {
    const { ui } = await edited();
    await ui.does(`/pour${ENTER}m+cold${ENTER}${ENTER}`, /\+cold.*\n.*description pour → pour slowly/);
    expect(ui.screen()).not.toMatch('+wet');
  });
});

describe('typed text', () => {
  it('comes back by up after its prompt was cancelled', async () => {
    const home = scratch({ 'project.txt': PLAN });
    const ui = await mountApp(home, [], WIDE);
    await ui.does('asecond thoughts', 'second thoughts');
    ui.send(ESC);
    await ui.lacks('second thoughts');
    await ui.does(`a${UP}`, 'second thoughts');
  });

  it.each(['a', 'A', 'm'])('is not lost to alt-enter in the prompt of %s', async (key) => {
    await run(scratch({ 'project.txt': PLAN }), [`${key}kept\x1b\rmore`, /kept.*\n?.*more/]);
  });
});
