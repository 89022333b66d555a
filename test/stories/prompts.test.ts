import { expect, it } from 'vitest';
import { isoLocal } from '../../src/model/dates.ts';
import { scopeOf } from '../../src/services/board.ts';
import { destinationNote, promptLines } from '../../src/views/overlays/input.ts';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC, paste, UP } from '../support/keys.ts';
import { inProcess } from '../support/session.ts';
import { describeWith } from '../support/tools.ts';

const textOf = (line) => line.map(({ text }) => text).join('');

async function open(home, options) {
  const session = await inProcess(home, options);
  const { store } = session.app;
  const top = () => store.state.overlays.at(-1);
  const named = (description) => scopeOf(store.state).board.tasks.find((it) => it.fields.description === description);
  return {
    ...session,
    top,
    named,
    below: () => promptLines(store.state, top(), 200).map(textOf).join('\n'),
    destination: () => textOf(destinationNote(store.state, top())),
    select: (description) => store.set({ cursor: { ...store.state.cursor, uuid: named(description).uuid } }),
  };
}

const FILES = { 'project.txt': '^[ ] bake ^@project:bakery ^@oven\n', 'garden.egt': 'Name: garden\n\n' };
const onFiles = (home = scratch(FILES)) => open(home, { taskwarrior: false });

it('sends each line to the file of its project, unless another was chosen', async () => {
  const home = scratch(FILES);
  const { press, destination, settle } = await onFiles(home);
  press('adig project:garden');
  expect(destination()).toMatch('garden');
  press(`${paste('\nknead project:bakery')}${ENTER}y`);
  await settle();
  expect([home.read('garden.egt'), home.read('project.txt')]).toEqual([
    expect.stringContaining('dig'),
    expect.stringContaining('knead'),
  ]);
  press(`aweed project:garden${ctrl('o')}`);
  expect(destination()).not.toMatch('garden');
});

it('marks new names and the words of a date in the preview', async () => {
  const { press, below, select } = await onFiles();
  select('bake');
  press('mproject:bakey +ovn +zzz due:apr 5');
  expect(below()).toMatch('project → bakey (new; bakery?)');
  expect(below()).toMatch('+ovn (new; oven?) +zzz (new)');
  expect(below()).toMatch('-04-05 (apr 5)');
  press(`${ESC}aroll project:bakery +oven`);
  expect(below()).not.toMatch('new');
});

it('brings in the current values, and clears none once the line is replaced', async () => {
  const { press, below, top, select, named, settle } = await onFiles();
  select('bake');
  press('m');
  expect(below()).toMatch('bake project:bakery +oven');
  press(`${ctrl('r')}${ctrl('u')}+hot${ENTER}m${ctrl('r')}`);
  expect(top().line.text).toBe('bake project:bakery +oven +hot');
  press(UP);
  expect(below()).toMatch('Nothing would change');
  press(`${ESC}m${ctrl('r')}${ctrl('w')}${ENTER}`);
  await settle();
  expect(named('bake').fields).toMatchObject({ project: 'bakery', tags: ['oven'] });
});

it('takes a prompt to the editor, and loses nothing if that fails', async () => {
  const home = scratch(FILES);
  Object.assign(home.env, { EDITOR: home.path('editor'), VISUAL: '', TMPDIR: home.dir });
  const { app, press, top, errors } = await onFiles(home);
  app.terminal.lend = (work) => work();
  home.script('editor', 'echo two >> "$1"');
  press(`aone${ctrl('x')}${ctrl('e')}`);
  await expect.poll(() => top().line.text).toBe('one\ntwo');
  home.script('editor', 'echo three > "$1"; exit 1');
  press(ctrl('x') + ctrl('e'));
  await expect.poll(() => errors().join()).toMatch('exited with code 1');
  expect(top().line.text).toBe('one\ntwo');
  press(UP);
  expect(top().line.text).toBe('three');
});

describeWith(['task'], 'with Taskwarrior', () => {
  it('keeps the time of each task when a day is picked, and routes by project', async () => {
    const home = scratch(FILES).taskwarrior();
    home.task('add', 'one', 'due:2031-03-10T09:30', 'project:work');
    home.task('add', 'two', 'due:2031-03-11T17:00');
    const { app, press, top, select, named, destination, settle } = await open(home);
    const pick = `${ctrl('g')}/5 apr 2031${ENTER}`;
    select('one');
    press(`D${pick}`);
    expect(top().line.text).toBe('2031-04-05T09:30');
    press(`${ESC}m+x ${pick}`);
    expect(top().line.text).toBe('+x due:2031-04-05T09:30');
    press(`${ESC}ax project:bakery.new`);
    expect(destination()).toMatch('project.txt');
    press(' project:garden');
    expect(destination()).toMatch('garden.egt');
    press(' due:fri');
    expect(destination()).toMatch('Taskwarrior');
    press(`${ctrl('w')}project:work`);
    expect(destination()).toMatch('Taskwarrior');
    app.store.set({ selection: { marks: ['one', 'two'].map((it) => named(it).uuid) } });
    press(`${ESC}D${pick}${ENTER}`);
    await settle();
    expect(['one', 'two'].map((it) => isoLocal(named(it).fields.due))).toEqual([
      '2031-04-05T09:30',
      '2031-04-05T17:00',
    ]);
  });
});
