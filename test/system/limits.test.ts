import { expect, it } from 'vitest';
import { readLayer } from '../../src/services/keymap-files.ts';
import { loadConfig } from '../../src/system/config.ts';
import { run } from '../../src/system/process.ts';
import { scratch } from '../support/home.ts';

it('stops a program that prints past the limit, even one that outlives its pipe', async () => {
  const script = 'head -c 3000000 /dev/zero; sleep 60';
  const running = run('sh', ['-c', script], { maxBytes: 1 << 20, timeoutMs: 10_000 });
  await expect(running).rejects.toThrow('printed over the limit of 1 MB');
});

it.each([
  ['lists', `{"paths":${'['.repeat(60)}${']'.repeat(60)}}`, true],
  ['objects', `${'{"a":'.repeat(60)}1${'}'.repeat(60)}`, true],
  ['very many lists', '['.repeat(100_000), true],
  ['brackets of the wrong kind', '[},'.repeat(60), true],
  ['a string and a comment', `{"paths":["${'['.repeat(60)}"]} // ${'{'.repeat(60)}`, false],
])('counts the depth of a config with %s', async (_, text, isRefused) => {
  scratch({ '.config/ptui/config.json': text }).adopt();
  const { problems } = await loadConfig();
  expect(problems.map(({ message }) => message)).toEqual(isRefused ? ['Nested past the limit of 50 levels'] : []);
});

it.each([
  ['lists', '['.repeat(60), true],
  ['objects', `${'{"a":'.repeat(60)}1${'}'.repeat(60)}`, true],
  ['a comment', `[] // ${'['.repeat(60)}`, false],
])('counts the depth of a keymap with %s', async (_, text, isRefused) => {
  const file = scratch({ 'keymap.json': `\n${text}` }).path('keymap.json');
  const { problems } = await readLayer(file, { contexts: [], commands: new Map() });
  expect(problems).toEqual(isRefused ? [{ file, line: 2, message: 'Nested past the limit of 50 levels' }] : []);
});
