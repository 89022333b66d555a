import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { describeWith } from '../support/tools.ts';

const inLines = (end) => (text) => Buffer.from(text.replaceAll('\n', end));
const SAVED_AS = {
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a BOM': (text) => iconv.encode(`\ufeff${text}`, 'utf-16le'),
  'UTF-16BE without one': (text) => iconv.encode(text, 'utf-16be'),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  CRLF: inLines('\r\n'),
  CR: inLines('\r'),
  'mixed line ends': (text) => Buffer.from(text.replace('\n', '\r\n')),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
  'decomposed accents': (text) => Buffer.from(text.normalize('NFD')),
};

const FORMATS = [
  ['project.txt', 'My plan\n^[ ] café €5 ^@food\n^[ ] zebra\n', (text) => text.replace('[ ] café', '[X] café')],
  ['my house.egt', 'Name: house\n\n2019\n5 May: 10:00-12:00\n\n - café €5\n - zebra\n', undefined],
];

const descriptionsIn = (app) =>
  app.store.state.sources.flatMap(({ content }) => content.tasks.map((it) => it.fields.description));
const lastMessage = (app) => app.store.state.messages.log.at(-1)?.text;

async function opened(files, paths = Object.keys(files).slice(0, 1)) {
  const home = scratch(files);
  return { home, ...(await inProcess(home, { paths: paths.map((it) => home.path(it)), taskwarrior: false })) };
}

describe.each(Object.entries(SAVED_AS))('saved as %s', (_, save) => {
  it.each(FORMATS)('%s reads like the clean file, and keeps its form through an edit', async (name, text) => {
    const { home, app, press, settle } = await opened({ [name]: save(text) });
    expect(descriptionsIn(app).map((it) => it.normalize())).toEqual(['café €5', 'zebra']);
    press('/zebra\r>crossing\r');
    await settle();
    expect(readFileSync(home.path(name))).toEqual(save(text.replace('zebra', 'zebra crossing')));
    press('u');
    await settle();
    expect(readFileSync(home.path(name))).toEqual(save(text));
  });

  it('the config and the keymap load', async () => {
    const { app, press } = await opened({
      'project.txt': '^[ ] one\n',
      '.config/ptui/config.json': save('{\n"filters": {"café": "+x"},\n"hoursPerDay": 6}\n'),
      '.config/ptui/keymap.json': save('[\n// café\n{"bindings": {"Q": "TogglePreview"}}]\n'),
    });
    press('Q');
    expect(app.store.state).toMatchObject({ panes: { showsPreview: true }, config: { hoursPerDay: 6 } });
  });
});

describe('a file that cannot take an edit', () => {
  it.each([
    ['a character outside its encoding', iconv.encode('^[ ] café\n', 'windows-1252'), /windows-1252, cannot hold “会”/],
    ['conflict markers', '^[ ] one\n<<<<<<< HEAD\n^[ ] two\n=======\n>>>>>>> theirs\n', /conflict markers/],
    ['a stray byte in UTF-8', Buffer.from([...Buffer.from('^[ ] café été\n'), 0xff]), /read-only; save it as UTF-8/],
    ['another code page', iconv.encode('^[ ] 会议记录\n', 'gbk'), /read-only; save it as UTF-8/],
  ])('is left as it is: %s', async (_, bytes, message) => {
    const { home, app, press, settle } = await opened({ 'project.txt': bytes });
    press('>会\r');
    await settle();
    expect(app.store.state.overlays.at(-1)?.error?.message ?? lastMessage(app)).toMatch(message);
    expect(readFileSync(home.path('project.txt'))).toEqual(Buffer.from(bytes));
  });

  it('is left as it is: read-only', async () => {
    const { home, app, press, settle } = await opened({ 'project.txt': '^[ ] one\n' });
    chmodSync(home.path('project.txt'), 0o444);
    press('d');
    await settle();
    expect(lastMessage(app)).toMatch('Cannot write project.txt: it is read-only');
    expect(home.read('project.txt')).toBe('^[ ] one\n');
  });
});

describe('writing', () => {
  it('keeps the mode and the symlink', async () => {
    const home = scratch();
    symlinkSync(home.write('notes/plan', '^[ ] one\n', 0o640), home.path('project.txt'));
    const { press, settle } = await inProcess(home, { taskwarrior: false });
    press('>more\r');
    await settle();
    expect(home.read('notes/plan')).toBe('^[ ] one more\n');
    expect(lstatSync(home.path('project.txt')).isSymbolicLink()).toBe(true);
    expect(statSync(home.path('notes/plan')).mode & 0o777).toBe(0o640);
  });

  it.each([
    ['finds its task after an outside edit', '^[ ] new\n^[ ] one\n', '^[ ] new\n^[ ] one ^@x\n'],
    ['refuses when its task has gone', '^[ ] other\n^[ ] another\n', '^[ ] other\n^[ ] another\n'],
  ])('%s', async (_, outside, expected) => {
    const { home, press, settle } = await opened({ 'project.txt': '^[ ] one\n' });
    home.write('project.txt', outside);
    press('tx\r');
    await settle();
    expect(home.read('project.txt')).toBe(expected);
  });
});

describeWith(['git'], 'watching', () => {
  it('survives a save by renaming, a checkout, and deletion and return', async () => {
    const { home, app } = await opened({ 'project.txt': '^[ ] committed\n' });
    const shows = (description) => expect.poll(() => descriptionsIn(app)).toEqual([description]);
    home.run('git', ['init', '-q']);
    home.run('git', ['add', 'project.txt']);
    renameSync(home.write('swap', '^[ ] renamed\n'), home.path('project.txt'));
    await shows('renamed');
    home.run('git', ['checkout', 'project.txt']);
    await shows('committed');
    rmSync(home.path('project.txt'));
    await expect.poll(() => app.store.state.sources[0].failure).toMatch('no longer exists');
    home.write('project.txt', '^[ ] back\n');
    await shows('back');
  });
});

describe('limits', () => {
  const underMemoryCap = (home) =>
    home.ptui(['export', 'project.txt'], { env: { ...home.env, NODE_OPTIONS: '--max-old-space-size=200' } });

  it.each([
    ['a huge file', (home) => truncateSync(home.write('project.txt', ''), 2 ** 32), 'limit of 16 MB'],
    ['a long line', (home) => home.write('project.txt', `\n${'x'.repeat(1_000_001)}`), 'line 2 is over the limit'],
    ['too many lines', (home) => home.write('project.txt', '\n'.repeat(2_000_000)), 'limit of 1000000 lines'],
    ['too many tasks', (home) => home.write('project.txt', '^[ ] x\n'.repeat(900_000)), 'limit of 200000 tasks'],
    ['a binary file', (home) => home.write('project.txt', readFileSync('/bin/sh')), 'binary file'],
    ['a FIFO', (home) => execFileSync('mkfifo', [home.path('project.txt')]), 'not a regular file'],
  ])('refuses %s, and names the limit', (_, make, message) => {
    const home = scratch();
    make(home);
    expect(underMemoryCap(home)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });

  it.each(['word ', '^#t ', '^', ' '])('reads a line at the limit made of “%s”', (piece) => {
    const home = scratch({ 'project.txt': `^[ ] long ${piece.repeat(999_000 / piece.length)}\n` });
    expect(JSON.parse(underMemoryCap(home).stdout)).toHaveLength(1);
  });
});
