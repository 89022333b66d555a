import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC, TAB } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const descriptions = (tasks) => tasks.map(({ description }) => description);
const essence = (tasks) =>
  tasks.map(({ id, modified, urgency, ...rest }) => rest).sort((a, b) => a.uuid.localeCompare(b.uuid));

describeWith(['task', 'tmux'], 'editing Taskwarrior', () => {
  it('makes every edit by keys, and undoes and redoes them all', async () => {
    const home = scratch().taskwarrior(['feed cat', 'buy food'], 'default.project=Inbox');
    home.task('1', 'modify', 'project:');
    const original = essence(home.tasks());
    const ui = await mountApp(home);
    const cat = () =>
      home.tasks().find(({ description, status }) => description.includes('feed') && status !== 'completed');
    await ui.does(`/feed${ENTER}m/cat/dog/ +pet${ENTER}`, 'Modified');
    await ui.does(
      `>daily${ENTER}<please${ENTER}Ptvet${ENTER}D2031-03-10${ENTER}Afirst${ENTER}Asecond${ENTER}Nfirst${ENTER}`,
      'Removed a note',
    );
    expect(cat()).toMatchObject({
      description: 'please feed dog daily',
      priority: 'H',
      tags: ['pet', 'vet'],
      due: '20310310T000000Z',
      annotations: [{ description: 'second' }],
    });
    expect(cat().project).toBeUndefined();
    await ui.does(`bfood${ENTER}`, 'Linked');
    expect(cat().depends).toEqual([home.stored('buy food').uuid]);
    await ui.does(`pIn${TAB}.x${ENTER}w2031-01-01${ENTER}`, 'Set wait');
    expect(cat()).toMatchObject({ project: 'Inbox.x', wait: '20310101T000000Z' });
    await ui.does(`${ESC}bfeed`, 'would make a cycle');
    await ui.does(ENTER, 'That would make a cycle');
    await ui.does(`Yxgamowed${ENTER}`, 'Logged “mowed” · this view hides it');
    await ui.does(`:filterstatus deleted${ENTER}`, 'Status Deleted', '1/1');
    await ui.does('X', 'Purge “buy food”?');
    await ui.does('y', 'Purged');
    await ui.does(`:filterstatus completed${ENTER}U`, 'Reopened “mowed”');
    const edited = essence(home.tasks());
    expect(descriptions(edited).sort()).toEqual(['buy food', 'mowed', 'please feed dog daily']);

    await ui.does('99u', 'Undone: Modified');
    expect(essence(home.tasks())).toEqual(original);
    await ui.does(`99${ctrl('r')}`, 'Redone: Reopened');
    expect(essence(home.tasks())).toEqual(edited);
  });

  it('changes exactly one task whose uuid looks like a number', async () => {
    const uuids = ['31415926-5358-4979-8323-846264338327', '512e307d-1111-4222-8333-444444444444'];
    const home = scratch().taskwarrior([
      ...uuids.map((uuid, index) => ({ uuid, description: `odd ${index}` })),
      'bystander',
    ]);
    const ui = await mountApp(home);
    await ui.does('dx', 'Deleted “odd 1”');
    expect(['odd 0', 'odd 1', 'bystander'].map((it) => home.stored(it).status)).toEqual([
      'completed',
      'deleted',
      'pending',
    ]);
  });

  it('stores text as typed, and never lets it be read as a filter or a command', async () => {
    const texts = ["the cat's vet", 'fix bug #42 today', '5" pipe', 'C:\\tmp\\', 'mail landlord re: boiler'];
    const home = scratch().taskwarrior();
    home.spy('task');
    const ui = await mountApp(home);
    await ui.does(texts.map((text) => `a${text}${ENTER}A${text}${ENTER}`).join(''), 'Annotated “mail');
    await ui.does(`/please del${ENTER}`, 'No task matches');
    expect(home.tasks().map(({ description, annotations }) => [description, annotations[0].description])).toEqual(
      texts.map((text) => [text, text]),
    );
    expect(home.calls('task').join('\n')).not.toMatch(/(?<! -- .*)(vet|pipe|boiler|please|tmp)/);
  });

  it('points at mistakes in a prompt, and previews what it understands', async () => {
    const home = scratch().taskwarrior(['plain']);
    const ui = await mountApp(home);
    await ui.does(`a${ENTER}`, '✗ A task needs a description');
    await ui.does('+home', '│ +home', /[^✗] A task needs a description/);
    await ui.does(`${ENTER}`, '✗ A task needs a description');
    await ui.does(`${ESC}mprjoect:home${ENTER}`, '✗ Unknown attribute “prjoect”; did you mean project?');
    await ui.does(`${ctrl('u')}+follow-up due:2031-03-10`, 'due → Mon 2031-03-10');
    await ui.does(ENTER, 'Modified');
    expect(home.tasks()).toMatchObject([{ description: 'plain', tags: ['follow-up'] }]);
    await ui.does(`awater ferns due:10d recur:weekly wait:8d${ENTER}`, 'Added “water ferns”');
    await expect.poll(() => home.tasks('ferns').map(({ status }) => status)).toEqual(['recurring', 'pending']);
    await ui.settles();
    await ui.does('u', 'Undone');
    expect(descriptions(home.tasks())).toEqual(['plain']);
  });

  it('keeps prompt history between runs', async () => {
    const home = scratch().taskwarrior(['plain']);
    const first = await openApp(home);
    first.send(`m+remembered${ENTER}q`);
    await first.sees('exit 0');
    await first.close();
    expect(home.tasks('+remembered')).toHaveLength(1);
    await (await openApp(home)).does(`m${ctrl('p')}`, '│ +remembered');
  });

  it('edits marked tasks as one step, asks from three on, and repeats by dot', async () => {
    const home = scratch({ 'project.txt': '^[ ] in file\n' }).taskwarrior(['one', 'two', 'three']);
    const ui = await mountApp(home);
    await ui.does(`Gm+x${ENTER}G.`, 'Modified “two”');
    expect(descriptions(home.tasks('+x'))).toEqual(['two', 'three']);
    await ui.does('ggvGd', 'Complete 4 tasks?');
    await ui.does('y', 'Completed 4 tasks');
    expect([home.tasks('status:pending'), home.read('project.txt')]).toEqual([[], '^[x] in file\n']);
    await ui.does('u', '/4 ');
    expect([home.tasks('status:pending').length, home.read('project.txt')]).toEqual([3, '^[ ] in file\n']);
  });

  it('asks whether one instance is meant or all', async () => {
    const due = new Date(Date.now() - 36 * 3600_000).toISOString().replace(/[-:]|\.\d+/g, '');
    const home = scratch().taskwarrior([{ description: 'stretch', status: 'recurring', recur: 'daily', due }]);
    const ui = await mountApp(home);
    await ui.does(`m+one${ENTER}`, 'or the whole series?');
    await ui.does(`tm+all${ENTER}a`, 'Modified 4 tasks');
    expect([home.tasks('+one').length, home.tasks('+all').length]).toEqual([1, 4]);
    await ui.does('xt', 'Deleted “stretch”');
    expect(home.tasks('status:deleted')).toHaveLength(1);
    await ui.does('xa', 'Deleted 3 tasks');
    expect(home.tasks('status:deleted')).toHaveLength(4);
  });

  it('gives a hook’s reason and the true counts, rolls back, and keeps the text', async () => {
    const home = scratch().taskwarrior(Array.from({ length: 10 }, (_, index) => `job ${index + 1}`));
    home.script(
      '.task/hooks/on-modify',
      'read -r old; read -r new; printf "%s\\n" "$new"\ncase "$new" in *"job 5"*) echo "five is frozen"; exit 1;; *noted*) echo "hook saw it";; esac',
    );
    const ui = await mountApp(home);
    await ui.does(`Vm+bulk${ENTER}`, /Wrote 9 of 10 changes\. “job 5”: five is frozen/);
    expect([home.tasks('+bulk').length, ui.screen().match(/job \d+ +bulk/g).length]).toEqual([9, 9]);
    await ui.does('m', '│ +bulk');
    await ui.does(`${ctrl('u')}+noted${ENTER}`, 'hook saw it');
  });

  it('stays live while a hook is slow', async () => {
    const home = scratch().taskwarrior(['one', 'two', 'three']);
    const release = home.gate('.task/hooks/on-modify', 'read -r old; read -r new; printf "%s\\n" "$new"');
    const ui = await openApp(home);
    ui.send('dj');
    await ui.sees('writing', '2/2');
    release();
    await ui.settles();
    expect(home.stored('one').status).toBe('completed');
    await expect.poll(() => home.childrenOf(ui.pid)).toEqual([]);
  });

  it('never undoes someone else’s change', async () => {
    const home = scratch().taskwarrior(['shared']);
    const ui = await mountApp(home);
    await ui.does(`m+mine${ENTER}pmine${ENTER}`, 'Set project');
    home.task('1', 'modify', 'project:theirs', '+theirs');
    await ui.does('u', 'Not undone: “shared” was changed elsewhere (project)');
    await ui.does('u', 'skipped from now on');
    await ui.does('u', 'Undone: Modified');
    expect(home.tasks()).toMatchObject([{ project: 'theirs', tags: ['theirs'] }]);
  });

  it.each([
    ['Europe/Berlin', '20310309T230000Z', '2031-03-10'],
    ['America/Los_Angeles', '20310320T010000Z', '2031-03-19'],
  ])('saves only the changed fields of the form, in %s', async (zone, due, day) => {
    const home = scratch().taskwarrior([{ description: 'far off', due }]);
    home.env.TZ = zone;
    const ui = await mountApp(home);
    await ui.sees(day);
    await ui.does(`${ENTER}ejj${ENTER}new${ENTER}`, /\* Tags +new +was empty/, day);
    home.task('1', 'modify', 'priority:H');
    await ui.does(ctrl('s'), 'Saved');
    expect(home.tasks()).toMatchObject([{ due, tags: ['new'], priority: 'H' }]);
  });

  it('shows a clash in the form, and asks before losing changes', async () => {
    const home = scratch().taskwarrior(['shared']);
    const ui = await mountApp(home);
    await ui.does(`Ej${ENTER}mine${ENTER}`, /\* Project +mine/);
    home.task('1', 'modify', 'project:theirs');
    await ui.sees('changed elsewhere to theirs');
    await ui.does(ctrl('s'), 'Changed elsewhere: project');
    await ui.does(ESC, 'unsaved changes');
    await ui.does('d', 'a add');
    expect(home.stored('shared').project).toBe('theirs');
  });

  it('edits in $EDITOR, which has the terminal alone, and survives one that fails or is missing', async () => {
    const home = scratch().taskwarrior(['old words']);
    home.env.EDITOR = home.script(
      'bin/ed it',
      'echo "editor here"; read -r answer; [ "$answer" = fail ] && exit 1; sed -i "s/old words/$answer/" "$1"',
    );
    const ui = await openApp(home);
    ui.send('e');
    await ui.sees('editor here');
    home.task('add', 'meanwhile');
    await ui.does(`fail${ENTER}`, 'exited with code 1', 'meanwhile');
    ui.send('e');
    await ui.lacks('meanwhile');
    await ui.does(`new words${ENTER}`, 'Edited');
    expect(descriptions(home.tasks())).toEqual(['new words', 'meanwhile']);
    home.run('rm', ['bin/ed it']);
    await ui.does('e', 'was not found', 'new words');
  });

  it('passes a command line to task, and logs what was run', async () => {
    const home = scratch().taskwarrior();
    const ui = await openApp(home);
    ui.send(`:task add "from the palette"${ENTER}`);
    await ui.sees('Created task 1', 'Press any key');
    await ui.does(' ', '▶', 'from the palette');
    await ui.does('gL', "$ task add 'from the palette'  → exit 0");
  });
});
