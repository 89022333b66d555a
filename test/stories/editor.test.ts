import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { describeWith } from '../support/tools.ts';

/** The app, with an editor that runs the given shell commands on the file in `$1`. */
async function editing(home) {
  home.env.EDITOR = home.path('editor');
  home.env.TMPDIR = home.dir;
  const session = await inProcess(home);
  const { store, terminal, loader } = session.app;
  const whileOpen = { drafts: {} };
  terminal.lend = async (work) => {
    const stop = store.subscribe(() => {
      if (!existsSync(home.path('offered'))) whileOpen.drafts = store.state.drafts;
    });
    try {
      return await work();
    } finally {
      stop();
      await loader.refresh();
    }
  };
  async function edit(description, commands) {
    home.run('rm', ['-f', 'offered']);
    home.script('editor', `cp "$1" "$HOME/offered"\n${commands}`);
    store.set({ cursor: { ...store.state.cursor, uuid: home.stored(description).uuid } });
    const { length } = store.state.messages.log;
    session.press('e');
    await expect.poll(() => store.state.messages.log.length).toBeGreaterThan(length);
    await session.settle();
    await loader.refresh();
    return store.state.messages.log.at(-1).text;
  }
  return { ...session, edit, whileOpen, drafts: () => Object.values(store.state.drafts).filter(Boolean) };
}

const TASK = 'task rc.confirmation=off rc.verbose=nothing';

describeWith(['task'], 'the editor', () => {
  it.each([
    ['s/^description: main/& changed/', ['two']],
    ['s/^depends: 2/& 3/', ['two', 'four']],
  ])('keeps the meaning of a printed id while a shell renumbers: %s', async (change, wanted) => {
    const home = scratch().taskwarrior(['one', 'two', 'three', 'four', 'main']);
    const { uuid } = home.stored('main');
    home.task('5', 'modify', 'depends:2');
    const { edit } = await editing(home);
    await edit('main', `${TASK} 1 done; ${TASK} list >/dev/null; sed -i '${change}' "$1"`);
    expect(home.tasks(uuid)[0].depends.sort()).toEqual(wanted.map((name) => home.stored(name).uuid).sort());
  });

  it('writes only the changed lines of a draft that is brought back', async () => {
    const home = scratch().taskwarrior([{ description: 'main', tags: ['old'] }]);
    const { edit, drafts } = await editing(home);
    expect(await edit('main', `sed -i 's/^due: /&never/; s/^tags: old/& mine/' "$1"`)).toMatch('brings back');
    home.task('1', 'modify', 'project:theirs', '+theirs');
    home.task('1', 'annotate', 'their note');
    await edit('main', ':');
    await edit('main', `sed -i 's/^due: never/due: /' "$1"`);
    expect(home.tasks()).toMatchObject([
      { project: 'theirs', tags: ['mine', 'old', 'theirs'], annotations: [{ description: 'their note' }] },
    ]);
    expect(drafts()).toEqual([]);
  });

  it('refuses a clash once, and keeps the text', async () => {
    const home = scratch().taskwarrior(['main']);
    const { edit } = await editing(home);
    const said = await edit('main', `${TASK} 1 modify project:theirs; sed -i 's/^project: /&mine/' "$1"`);
    expect([said, home.stored('main').project]).toEqual([expect.stringMatching('changed elsewhere'), 'theirs']);
    await edit('main', ':');
    expect(home.stored('main').project).toBe('mine');
  });

  it('offers what an editor saved before it failed, and keeps nothing if it saved nothing', async () => {
    const home = scratch().taskwarrior(['main']);
    const { edit, drafts } = await editing(home);
    await edit('main', 'exit 1');
    expect(drafts()).toEqual([]);
    expect(await edit('main', `sed -i 's/^project: /&mine/' "$1"; exit 1`)).toMatch(/code 1.*brings back/);
    expect(home.stored('main').project).toBeUndefined();
    await edit('main', ':');
    expect(home.stored('main').project).toBe('mine');
    expect(home.sh('find . -name "*.task" -type f')).toBe('');
  });

  const savingAs = (encoding) =>
    `sed 's/^project: /&Menú/' "$1" | iconv -c -f UTF-8 -t ${encoding} >"$HOME/new"; cp "$HOME/new" "$1"`;

  it.each(['LATIN1', 'UTF-16'])('reads %s', async (encoding) => {
    const home = scratch().taskwarrior(['café']);
    await (await editing(home)).edit('café', savingAs(encoding));
    expect(home.tasks()).toMatchObject([{ description: 'café', project: 'Menú' }]);
  });

  it('refuses an encoding that cannot hold the task, and keeps the text', async () => {
    const home = scratch().taskwarrior(['tea 会']);
    const { edit } = await editing(home);
    expect(await edit('tea 会', savingAs('LATIN1'))).toMatch(/UTF-8.*brings back/);
    await edit('tea 会', ': >"$1"');
    expect(home.read('offered')).toMatch('project: Men');
    expect(home.stored('tea 会').project).toBeUndefined();
  });

  it('offers what was saved in an editor that outlived ptui, and ignores an unreadable draft', async () => {
    const home = scratch().taskwarrior(['main']);
    const name = `sheet ${home.stored('main').uuid}`;
    const { edit, app, whileOpen } = await editing(home);
    app.store.set({ drafts: { [name]: '{"text":7}' } });
    expect(await edit('main', ':')).toBe('Nothing to change');
    const draft = whileOpen.drafts[name];
    const file = JSON.parse(draft).file.slice(home.dir.length);
    home.write(file, home.read('offered').replace('project: ', 'project: saved'));
    app.store.set({ drafts: { [name]: draft } });
    await edit('main', ':');
    expect([home.stored('main').project, existsSync(home.path(file))]).toEqual(['saved', false]);
  });
});
