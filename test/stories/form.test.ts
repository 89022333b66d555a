import { expect, it } from 'vitest';
import * as forms from '../../src/state/form.ts';
import { scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC } from '../support/keys.ts';
import { inProcess } from '../support/session.ts';
import { describeWith } from '../support/tools.ts';

async function open(home, options) {
  const session = await inProcess(home, options);
  const { store, loader } = session.app;
  const top = () => store.state.overlays.at(-1);
  return {
    ...session,
    store,
    top,
    async shell(...args) {
      home.task(...args);
      await loader.refresh();
    },
    /** Opens the prompt of a field. */
    field(name) {
      const index = forms.formAttributes(store.state, top()).findIndex((it) => it.name === name);
      store.replace({ ...top(), position: { index, top: 0 } });
      session.press(ENTER);
    },
  };
}

describeWith(['task'], 'the form', () => {
  it('keeps the meaning of a printed id while a shell renumbers', async () => {
    const home = scratch().taskwarrior(['one', 'two', 'three', { description: 'main', tags: ['next'] }]);
    home.task('4', 'modify', 'depends:2');
    const { press, field, shell, settle } = await open(home);
    press('E');
    field('depends');
    home.task('1', 'done');
    await shell('list');
    press(` ${home.stored('three').uuid}${ENTER}${ctrl('s')}`);
    await settle();
    expect(home.stored('main').depends.sort()).toEqual(['two', 'three'].map((it) => home.stored(it).uuid).sort());
  });

  it('keeps what was changed elsewhere when a field is entered twice', async () => {
    const home = scratch().taskwarrior([{ description: 'main', project: 'old' }]);
    const { press, field, shell, settle } = await open(home);
    press('E');
    field('tags');
    press(`mine${ENTER}`);
    field('project');
    press(ENTER);
    await shell('1', 'modify', '+theirs', 'project:theirs');
    for (const name of ['tags', 'project']) {
      field(name);
      press(ENTER);
    }
    press(ctrl('s'));
    await settle();
    expect(home.tasks()).toMatchObject([{ tags: ['mine', 'theirs'], project: 'theirs' }]);
  });

  it('comes back after a refusal and after a discard, but not after a second discard', async () => {
    const home = scratch().taskwarrior([{ description: 'main', project: 'old' }]);
    const { press, field, store, top, settle } = await open(home);
    press('E');
    expect(forms.formDraft(store.state, top())).toBeUndefined();
    field('project');
    press(`${ctrl('u')}${ENTER}${ESC}dE`);
    expect(top().edits).toStrictEqual({ project: undefined });
    expect(store.state.messages.current.text).toMatch('Brought back');
    press(`${ESC}dE`);
    expect(top().edits).toStrictEqual({});
    home.refusing('on-modify', 'banned');
    field('tags');
    press(`banned${ENTER}${ctrl('s')}`);
    await settle();
    await expect.poll(() => store.state.drafts[`form ${home.stored('main').uuid}`]).toMatch('banned');
    press('E');
    expect(top().edits).toEqual({ tags: ['banned'] });
  });
});

it('brings back the form of a file task in a run where the uuids differ', async () => {
  const home = scratch({ 'project.txt': '^[ ] main ^@next\n^[ ] first ^#one\n' });
  const before = await open(home, { taskwarrior: false });
  const [{ source }, { uuid }] = before.store.state.sources.flatMap(({ content }) => content.tasks);
  before.press('E');
  before.field('depends');
  before.press(`${uuid}${ENTER}`);
  const [name, text] = forms.formDraft(before.store.state, before.top());
  expect(name).toBe(`form ${source} main`);
  before.stop();
  home.write('project.txt', '^[ ] main ^@next ^#main\n^[ ] first ^#other\n');
  const after = await open(home, { taskwarrior: false });
  after.store.set({ drafts: { [name]: text } });
  after.press(`E${ctrl('s')}`);
  await after.settle();
  expect(home.read('project.txt')).toMatch('^<#other');
});

describeWith(['task'], 'a typed edit of a field that was changed while the prompt was open', () => {
  it.each([
    ['Modify', 'mine', 'description'],
    ['SetProject', 'mine', 'project'],
  ])('is a clash, once: %s', async (command, text, name) => {
    const home = scratch().taskwarrior(['main']);
    const { app, press, shell, top, settle } = await open(home);
    app.dispatch({ command });
    await shell('1', 'modify', `${name}:theirs`);
    press(`${text}${ENTER}`);
    expect(top()).toMatchObject({ line: { text }, error: { message: expect.stringMatching('changed elsewhere') } });
    press(ENTER);
    await settle();
    expect(home.tasks()[0][name]).toBe('mine');
  });

  it.each([
    ['Append', 'more', { description: 'their words more' }],
    ['Modify', '/words/text/ -theirs', { description: 'their text', tags: ['old'] }],
    ['EditTags', '-theirs', { tags: ['old'] }],
    ['Modify', 'tags:mine', { tags: ['mine', 'theirs'] }],
    ['Annotate', 'note', { description: 'their words', annotations: [{ description: 'note' }] }],
  ])('builds on the fresh value: %s %s', async (command, text, wanted) => {
    const home = scratch().taskwarrior([{ description: 'old words', tags: ['old'] }]);
    const { app, press, shell, settle } = await open(home);
    app.dispatch({ command });
    await shell('1', 'modify', 'their words', '+theirs');
    press(`${text}${ENTER}`);
    await settle();
    expect(home.tasks()).toMatchObject([wanted]);
  });
});
