import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratch } from './support/home.ts';
import { describeWith } from './support/tools.ts';

// npm needs the real home, for its registry settings and its cache.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)/.test(name))),
  HOME: userInfo().homedir,
};
const run = (program, args, cwd) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const install = (home, cwd, ...args) =>
  run('npm', ['install', '--prefix', home.path('prefix'), '--prefer-offline', ...args], cwd);

function homeWithClone() {
  const home = scratch({ 'project.txt': '^[ ] installed' });
  const files = run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], ROOT).trim().split('\n');
  for (const file of files.filter((name) => existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), home.path(`clone/${file}`));
  home.run('sh', [
    '-c',
    'cd clone && git init -q && git add -A && git -c user.name=t -c user.email=t@example.org commit -qm all',
  ]);
  return home;
}

function expectWorking(home) {
  const ptui = home.path('prefix/bin/ptui');
  expect(JSON.parse(home.run(ptui, ['export']))).toMatchObject([{ description: 'installed' }]);
  expect(home.run(ptui, ['keymap', 'list'])).toMatch('SelectNextRow');
  const task = home.path('prefix/bin/ptui-task');
  expect(home.run(task, ['--no-taskwarrior', 'add', 'from the shell'])).toMatch(/^Added \w+ “from the shell”/);
  expect(home.run(task, ['count'])).toBe('2\n');
  // It has a bundle of its own.
  expect(() => home.run(task, ['capture'])).toThrow('capture needs a terminal');
  expect(home.read('prefix/lib/node_modules/ptui/docs/ptui-task.1')).toMatch('.TH PTUI');
}

describeWith(['git'], 'the package', () => {
  it('works from a tarball', () => {
    const home = scratch({ 'project.txt': '^[ ] installed' });
    const tarball = run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', home.dir], ROOT).trim();
    install(home, home.dir, '--global', home.path(tarball));
    expectWorking(home);
  });

  it('works from a git URL', () => {
    const home = homeWithClone();
    install(home, home.dir, '--global', '--install-links', `git+file://${home.path('clone')}`);
    expectWorking(home);
  });

  it('works when installed as the README says, and the clone is then deleted', () => {
    const home = homeWithClone();
    const words = home.read('clone/README.md').match(/^npm install (.*)/m)[1];
    install(home, home.path('clone'), ...words.split(' '));
    rmSync(home.path('clone'), { recursive: true });
    expectWorking(home);
  });
});
