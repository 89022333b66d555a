import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratch } from '../support/home.ts';

/** Says on standard error whether V8 ran the bytecode or compiled the source. */
const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(...args) {
    super(...args);
    console.error(this.cachedDataRejected === false ? 'bytecode' : 'source');
  }
};`;

function installed(preload = '') {
  const home = scratch({ 'spy.cjs': SPY + preload });
  cpSync(join(ROOT, 'dist'), home.path('dist'), { recursive: true });
  const name = readdirSync(home.path('dist')).find((file) => /^headless.*bytecode$/.test(file));
  const args = ['--require', './spy.cjs', 'dist/ptui.cjs', '--version'];
  const start = () => spawnSync(process.execPath, args, { cwd: home.dir, env: home.env, encoding: 'utf8' });
  return { home, bytecode: home.path(`dist/${name}`), start };
}

const ranFrom = (what) => ({ status: 0, stdout: expect.stringMatching(/^ptui \d/), stderr: `${what}\n` });

function flipped(bytes, length) {
  for (let index = 0; index < length; index++) bytes[(bytes.length >> 1) + index] ^= 0xff;
  return bytes;
}

it('runs the bytecode that the build made', () => {
  expect(installed().start()).toMatchObject(ranFrom('bytecode'));
});

it.each([
  ['is empty', () => ''],
  ['is cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['has one flipped byte', (bytes) => flipped(bytes, 1)],
  ['has many flipped bytes', (bytes) => flipped(bytes, 4096)],
])('runs the source when the bytecode %s', (_, damage) => {
  const { bytecode, start } = installed();
  writeFileSync(bytecode, damage(readFileSync(bytecode)));
  expect(start()).toMatchObject(ranFrom('source'));
});

it('runs the source when there is no bytecode', () => {
  const { bytecode, start } = installed();
  rmSync(bytecode);
  expect(start()).toMatchObject(ranFrom('source'));
});

it('runs the source under another version of Node', () => {
  const { start } = installed(`Object.defineProperty(process, 'version', { value: 'v99.0.0' });`);
  expect(start()).toMatchObject(ranFrom('source'));
});

it('runs a source that has changed and kept its length', () => {
  const { home, start } = installed();
  home.write('dist/headless.js', home.read('dist/headless.js').replaceAll('`ptui ${', '`PTUI ${'));
  expect(start().stdout).toMatch(/^PTUI \d/);
});
