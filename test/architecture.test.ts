import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { VIEWS } from '../src/views/views.ts';
import { ROOT } from './support/home.ts';
import { BUILT_IN_COMMANDS } from './support/released-names.ts';

const BASE = ['model', 'query', 'keymap', 'system', 'sources', 'time', 'environments', 'text'];
const ARROWS = {
  model: [],
  query: ['model'],
  keymap: [],
  text: ['model'],
  system: ['text'],
  sources: ['model', 'query', 'system', 'text'],
  time: ['model', 'system', 'text'],
  environments: ['model', 'system'],
  canvas: ['model', 'query'],
  services: BASE,
  state: [...BASE, 'services'],
  commands: [...BASE, 'canvas', 'services', 'state'],
  views: [...BASE, 'services', 'state', 'commands'],
  ui: [...BASE.filter((folder) => folder !== 'sources'), 'services', 'state', 'commands', 'views'],
  cli: [...BASE, 'canvas', 'services', 'state', 'commands', 'views', 'ui'],
};

const src = join(ROOT, 'src');
const files = readdirSync(src, { recursive: true, encoding: 'utf8' }).filter((file) => /\.tsx?$/.test(file));
const imports = files.flatMap((file) =>
  [...readFileSync(join(src, file), 'utf8').matchAll(/(?:from |^import |import\()'([^']+)'/gm)].map(([, target]) => ({
    file,
    folder: file.split('/')[0],
    target,
    path: target.startsWith('.') ? relative(src, resolve(src, dirname(file), target)) : '',
    into: target.startsWith('.') ? relative(src, resolve(src, dirname(file), target)).split('/')[0] : undefined,
  })),
);
const offenders = (test) => imports.filter(test).map(({ file, target }) => `${file} → ${target}`);

it('imports only along the arrows of the design', () => {
  expect(imports.length).toBeGreaterThan(500);
  expect(
    offenders(({ folder, into }) => into && into !== '..' && into !== folder && !ARROWS[folder].includes(into)),
  ).toEqual([]);
});

it('keeps the pure folders away from the system', () => {
  expect(
    offenders(
      ({ folder, target }) => /^(model|query|keymap|text|canvas)$/.test(folder) && /^node:|^execa/.test(target),
    ),
  ).toEqual([]);
});

it('reaches a project.txt only through its source', () => {
  expect(offenders(({ folder, path }) => folder !== 'sources' && path.startsWith('sources/project-txt/'))).toEqual([]);
});

it('keeps React and Ink in ui/', () => {
  expect(offenders(({ folder, target }) => folder !== 'ui' && /^(react|ink|@inkjs)/.test(target))).toEqual([]);
});

const textOf = (file) => readFileSync(join(src, file), 'utf8');
const viewFolders = files.flatMap((file) => /^(views\/\w+\/)view\.ts$/.exec(file)?.[1] ?? []);
const folderOfView = (file) => viewFolders.find((folder) => file.startsWith(folder));

it('lets only the list of views reach into a view’s folder, and only start-up read that list', () => {
  expect(viewFolders).toHaveLength(VIEWS.length);
  const reaches = ({ file, path }) => folderOfView(path) && folderOfView(path) !== folderOfView(file);
  expect(offenders((it) => reaches(it) && it.file !== 'views/views.ts')).toEqual([]);
  expect(offenders(({ folder, path }) => path === 'views/views.ts' && folder !== 'cli')).toEqual([]);
});

it('asks which view is open only in that view’s folder', () => {
  const asks = /needsView\('|\bview(\.name|\.context)? [!=]== '|\bviewStates\b[.[]\w/;
  expect(files.filter((file) => asks.test(textOf(file)) && !folderOfView(file))).toEqual(['state/view.ts']);
  for (const folder of viewFolders) {
    const [, name] = /name: '([a-z]+)'/.exec(textOf(`${folder}view.ts`));
    const texts = files.filter((file) => file.startsWith(folder)).map(textOf);
    const asked = texts.flatMap((text) => [...text.matchAll(/needsView\('(\w+)'/g)].map(([, it]) => it));
    expect(asked.filter((other) => other !== name)).toEqual([]);
  }
});

it('declares a command for each name in the type CommandName, once', () => {
  const unions = ['state/names.ts', ...viewFolders.map((folder) => `${folder}view.ts`)].map(
    (file) => /(?:type SharedCommandName =|[; ] ?command:)([\s|'\w]+)[;}]/.exec(textOf(file))[1],
  );
  expect(unions.join().match(/\w+/g).sort()).toEqual(BUILT_IN_COMMANDS.map(({ name }) => name).sort());
});

it('describes every folder in docs/architecture.md', () => {
  const described = [...readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(/^\| `(\w+)\/`/gm)].map(
    ([, folder]) => folder,
  );
  expect(described.sort()).toEqual(readdirSync(src).sort());
});
