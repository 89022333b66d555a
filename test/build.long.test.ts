import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, scratch } from './support/home.ts';

const BUILD_WAIT = { timeout: 120_000, interval: 200 };

/** A copy of the project that a test may edit and build. */
function project() {
  const home = scratch();
  for (const name of ['.scripts', 'src', 'keymaps', 'package.json', 'tsconfig.json'])
    cpSync(join(ROOT, name), home.path(name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), home.path('node_modules'));
  return {
    home,
    node: (...args) => spawnSync(process.execPath, args, { cwd: home.dir, env: home.env, encoding: 'utf8' }),
    edit(file, from, to) {
      expect(home.read(file)).toContain(from);
      home.write(file, home.read(file).replace(from, to));
    },
  };
}

it.each([
  ['the compositor', "'ink/build/output.js'", "'ink/build/moved.js'", /ink\/build\/moved\.js is not in the bundle/],
  ['an unused module', 'line-update', 'moved', /ink\/build\/moved\.js is not in the bundle/],
  ['the developer tools', "=== 'true'", "=== 'yes'", /patch of ink\/build\/reconciler\.js changes nothing/],
  ['a deferred package', '  execa: [', "  'fast-check': ['default'],\n  execa: [", /nothing imports fast-check/],
])('fails when the patch of %s no longer applies', (_, from, to, message) => {
  const { home, node, edit } = project();
  edit('.scripts/plugins.mjs', from, to);
  expect(node('.scripts/build.mjs')).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(existsSync(home.path('dist/THIRD-PARTY-LICENSES.txt'))).toBe(false);
});

it('fails when a deferred package gets into the bundle by another path', () => {
  const { home, node } = project();
  home.write('src/cli/bin.ts', `import 'diff/lib/index.js';\n${home.read('src/cli/bin.ts')}`);
  expect(node('.scripts/build.mjs')).toMatchObject({ status: 1, stderr: expect.stringMatching(/diff is bundled/) });
});

it('rebuilds on save with source maps, and that is never taken for a finished build', async () => {
  const { home, node } = project();
  const { scripts } = JSON.parse(home.read('package.json'));
  const watcher = spawn(process.execPath, scripts.dev.split(' ').slice(1), {
    cwd: home.dir,
    env: home.env,
    stdio: 'ignore',
  });
  const exited = once(watcher, 'exit');
  onTestFinished(() => watcher.kill('SIGKILL'));
  const version = () => node('dist/ptui.cjs', '--version');
  const hasBytecode = () => readdirSync(home.path('dist')).some((name) => name.endsWith('.bytecode'));
  await expect.poll(() => version().stdout, BUILD_WAIT).toMatch(/^ptui \d/);
  expect(hasBytecode()).toBe(false);

  const original = home.read('src/cli/bin.ts');
  home.write('src/cli/bin.ts', `\n\nthrow new Error('saved');\n${original}`);
  await expect.poll(() => version().stderr, BUILD_WAIT).toMatch(/Error: saved\n +at .*src\/cli\/bin\.ts:3:/);

  home.write('src/cli/bin.ts', original);
  await expect.poll(() => version().stdout, BUILD_WAIT).toMatch(/^ptui \d/);
  watcher.kill('SIGKILL');
  await exited;
  // esbuild watches in a process of its own, which can outlive its parent.
  await home.endProcesses();
  // As when a full build ends while the watcher runs.
  home.write('dist/THIRD-PARTY-LICENSES.txt', '');
  expect(node('.scripts/prepare.mjs').status).toBe(0);
  expect(hasBytecode()).toBe(true);
});
