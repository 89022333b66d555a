import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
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

function expectWorking(home, ...install) {
  run('npm', ['install', '--global', '--prefix', home.path('prefix'), '--prefer-offline', ...install], home.dir);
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
    expectWorking(home, home.path(tarball));
  });

  it('works from a git URL', () => {
    const home = scratch({ 'project.txt': '^[ ] installed' });
    const files = run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], ROOT).trim().split('\n');
    for (const file of files.filter((name) => existsSync(join(ROOT, name))))
      cpSync(join(ROOT, file), home.path(`clone/${file}`));
    home.run('sh', [
      '-c',
      'cd clone && git init -q && git add -A && git -c user.name=t -c user.email=t@example.org commit -qm all',
    ]);
    expectWorking(home, '--install-links', `git+file://${home.path('clone')}`);
  });
});
