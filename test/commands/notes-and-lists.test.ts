import { describe, expect, it } from 'vitest';
import { printNotes, readDatedNotes } from '../../src/model/notes-text.ts';
import { linksIn } from '../../src/system/desktop.ts';
import { notesFilesOf } from '../../src/system/taskopen.ts';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { describeWith } from '../support/tools.ts';
import { ENTER, ESC, planOf } from '../views/driving.ts';

/** The app, with an editor that runs shell commands on the file in `$f`. */
async function editing(home, options) {
  Object.assign(home.env, { EDITOR: home.path('editor'), TMPDIR: home.dir });
  const session = await inProcess(home, options);
  const { store, terminal } = session.app;
  terminal.lend = (work) => work();
  async function press(keys, commands = ':') {
    home.script('editor', `for f; do :; done; cp "$f" "$HOME/offered"\n${commands}`);
    const { length } = store.state.messages.log;
    session.press(keys);
    await expect.poll(() => store.state.messages.log.length > length || store.state.overlays.length > 0).toBe(true);
    await session.settle();
    return store.state.overlays.at(-1)?.details ?? store.state.messages.log.at(-1)?.text;
  }
  return { home, press, mark: () => session.press('V') };
}

function onFile(name, text) {
  const home = scratch({ [name]: text });
  return editing(home, { taskwarrior: false, paths: [home.path(name)] });
}

describe('dated notes as text', () => {
  const notes = (...pairs) => pairs.map(([second, description]) => ({ entry: second * 1000, description }));
  const OLD = notes([10, 'a'], [20, 'b'], [21, 'c']);

  it('reads any notes back untouched, also with other line ends', () => {
    const odd = notes([1, 'x\r\n\r\n\r\n  y '], [2, ' '], [3, 'x'], [4, 'x'], [5, '\nz\n']);
    const text = printNotes(odd, true).replace(/ *\r?\n/g, '\r\n');
    expect(readDatedNotes(text, odd, 99_000).notes).toEqual(odd);
  });

  it.each([
    ['a\n\nB\n  more\n\nc\n\nd', notes([10, 'a'], [20, 'B\n  more'], [21, 'c'], [99, 'd'])],
    ['z\n\na\n\ny\n\nb\n\nc', notes([9, 'z'], [10, 'a'], [19, 'y'], [20, 'b'], [21, 'c'])],
    ['b\n\nc\n\na', notes([20, 'b'], [21, 'c'], [99, 'a'])],
    ['a\n\nb\n\nx\n\nc', notes([10, 'a'], [20, 'b\n\nx'], [21, 'c'])],
  ])('keeps the order of %j', (text, wanted) => {
    expect(readDatedNotes(text, OLD, 99_000).notes).toEqual(wanted);
  });
});

describe('EditNotes in a file', () => {
  it.each([
    ['project.txt', '^[ ] shed\n'],
    ['p.egt', 'Name: p\n\n - shed\n'],
  ])('inserts, reorders and removes a twin in %s', async (name, head) => {
    const file = (...lines) => head + lines.map((line) => `    ${line}\n`).join('');
    const { home, press } = await onFile(name, file('a', 'b', 'a', 'c'));
    expect(await press('gn')).toBe('Nothing to change');
    expect(await press('gn', `printf 'a\\n\\n  new\\nb\\nc\\n' >"$f"`)).toMatch('no blank lines');
    expect(home.read(name)).toBe(file('a', 'new', 'b', 'c'));
    await press('gn', `printf 'b\\na\\nnew\\nc\\n' >"$f"`);
    expect(home.read(name)).toBe(file('b', 'a', 'new', 'c'));
    await press('u');
    expect(home.read(name)).toBe(file('a', 'new', 'b', 'c'));
  });

  it('keeps a refused text, and a note that was added meanwhile', async () => {
    const { home, press } = await onFile('p.egt', 'Name: p\n\n - shed\n');
    expect(await press('gn', `echo '- mine' >"$f"`)).toMatch(/bullet.*brings back/);
    await press('gn', `echo '   theirs' >>"$HOME/p.egt"; sed -i 's/- //' "$f"`);
    expect(home.read('p.egt')).toBe('Name: p\n\n - shed\n   mine\n   theirs\n');
  });
});

describe('EditList', () => {
  const BEFORE = planOf('ant due:x +y', 'bee', 'bee', 'cat');

  it('modifies, adds and deletes after a summary, as one undo step', async () => {
    const { home, press, mark } = await onFile('project.txt', BEFORE);
    mark();
    expect(await press('gE', 'sort -r -o "$f" "$f"')).toBe('Nothing to change');
    expect(await press('gE', ': >"$f"')).toMatch('nothing changed');
    const summary = await press('gE', `sed -i '/cat/d; /ant/s/$/ +z/; /^.3/{p;s/bee/wasp/}' "$f"; echo dog >>"$f"`);
    expect(summary.map((line) => line.split(' ')[0])).toEqual(['Delete', 'Modify', 'Add', 'Add']);
    expect(await press(ESC)).toMatch('brings back');
    expect([await press('gE'), home.read('project.txt')]).toEqual([summary, BEFORE]);
    await press(ENTER);
    expect(home.read('project.txt')).toBe(planOf('ant due:x +y ^@z', 'bee', 'bee', 'wasp', 'dog'));
    await press('u');
    expect(home.read('project.txt')).toBe(BEFORE);
  });

  it('opens again with the reason, until the editor is left without a change', async () => {
    const { home, press } = await onFile('project.txt', planOf('ant'));
    expect(await press('gE', `sed -i 's/] ant p/] ant due:never p/' "$f"`)).toMatch('brings back');
    expect(home.read('offered')).toMatch(/due:never.*\n# \^ .*never/);
  });

  it('refuses a clash once', async () => {
    const { home, press } = await onFile('project.txt', planOf('ant'));
    const both = `sed -i 's/ant$/& ^!2030-01-01/' "$HOME/project.txt"; sed -i '2s/$/ due:2031-01-01/' "$f"`;
    expect(await press('gE', both)).toMatch('changed elsewhere (due)');
    await press('gE');
    await press(ENTER);
    expect(home.read('project.txt')).toBe(planOf('ant ^!2031-01-01'));
  });
});

describeWith(['task'], 'text in the editor, on Taskwarrior', () => {
  it('keeps line breaks, dates and what a shell adds', async () => {
    const old = { entry: '20200101T000000Z', description: 'old\r\n\r\n  text' };
    const home = scratch().taskwarrior([{ description: 'two\nlines +x', annotations: [old] }]);
    const { press } = await editing(home);
    await press('gn', `task rc.verbose=nothing 1 annotate theirs; printf '  one\\ntwo\\n\\nthree\\n' >>"$f"`);
    await press('gE', `sed -i '2s/two/2/; 2s/$/ +y/' "$f"`);
    await press(ENTER);
    const [{ description, tags, annotations }] = home.tasks();
    expect([description, tags, annotations[0]]).toEqual(['2\nlines +x', ['y'], old]);
    const texts = annotations.slice(1).map((note) => note.description);
    expect([texts.length, texts.filter((text) => text !== 'theirs')]).toEqual([3, ['  one\ntwo', 'three']]);
  });
});

describe('what o opens', () => {
  it('takes a whole path, and a link without the bracket around it', () => {
    const home = scratch({ my: '', 'my file.pdf': '' }).adopt();
    expect(linksIn('scan: ~/my file.pdf\n[t](https://example.org/a_(b))')).toEqual([
      home.path('my file.pdf'),
      'https://example.org/a_(b)',
    ]);
  });

  const VERSION_2 = '[Actions]\nnotes.regex = "^Notes\\\\.(.*)"\nnotes.command = "$EDITOR $HOME/n/$UUID.$LAST_MATCH"';
  it.each([
    [{}, 'Notes', 'Notes/tasknotes/u'],
    [{}, 'mine: Notes.md', 'Notes/tasknotes/u.md'],
    [{}, 'Notes from the call', undefined],
    [{}, 'Notes./../../x', undefined],
    [{ 'tasknotes/u.txt': '' }, 'Notes', 'tasknotes/u.txt'],
    [{ '.taskopenrc': 'NOTES_FOLDER="$HOME/n/" # here\nNOTES_EXT=.md' }, 'Notes', 'n/u.md'],
    [{ '.config/taskopen/taskopenrc': VERSION_2 }, 'Notes.org', 'n/u.org'],
  ])('finds the notes file of taskopen with %j and %s', (files, annotation, path) => {
    const home = scratch(files).adopt();
    expect(notesFilesOf([annotation], 'u')[0]?.path).toBe(path && home.path(path));
  });
});
