import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/home.ts';

const BASE = ['model', 'query', 'keymap', 'system', 'sources', 'time', 'environments'];
const ARROWS = {
  model: [],
  query: ['model'],
  keymap: [],
  system: [],
  sources: ['model', 'query', 'system'],
  time: ['model', 'system'],
  environments: ['model', 'system'],
  canvas: ['model', 'query'],
  state: BASE,
  commands: [...BASE, 'canvas', 'state'],
  ui: [...BASE.filter((folder) => folder !== 'sources'), 'state', 'commands'],
  cli: [...BASE, 'canvas', 'state', 'commands', 'ui'],
};

const src = join(ROOT, 'src');
const files = readdirSync(src, { recursive: true, encoding: 'utf8' }).filter((file) => /\.tsx?$/.test(file));
const imports = files.flatMap((file) =>
  [...readFileSync(join(src, file), 'utf8').matchAll(/(?:from |^import |import\()'([^']+)'/gm)].map(([, target]) => ({
    file,
    folder: file.split('/')[0],
    target,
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
    offenders(({ folder, target }) => /^(model|query|keymap|canvas)$/.test(folder) && /^node:|^execa/.test(target)),
  ).toEqual([]);
});

it('keeps React and Ink in ui/', () => {
  expect(offenders(({ folder, target }) => folder !== 'ui' && /^(react|ink|@inkjs)/.test(target))).toEqual([]);
});

it('describes every folder in docs/architecture.md', () => {
  const described = [...readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(/^\| `(\w+)\/`/gm)].map(
    ([, folder]) => folder,
  );
  expect(described.sort()).toEqual(readdirSync(src).sort());
});
