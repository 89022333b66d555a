import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';
import { TASK_VERSION } from '../support/versions.ts';

it('says on an empty machine what is missing and how to get it, and finds no fault in that', () => {
  const home = scratch();
  home.only();
  const { status, stdout } = home.ptui(['doctor']);
  expect(stdout).toMatch(/task is not on PATH\n +-> install taskwarrior/);
  expect(stdout).toMatch(/No project\.txt here.*\n +-> name a PATH/);
  expect(status).toBe(0);
});

describeWith(['task'], 'with things to mend', () => {
  it('names each at its line, with a remedy', () => {
    const home = scratch({
      'project.txt': '^[ ] one ^!03/04/2031\n',
      '.config/ptui/config.json': '{\n"thme": "dark"}',
      '.config/ptui/keymap.json': '[{"bindings": {\n\n"x": "Ad"}}]',
    }).taskwarrior(['one'], 'taskd.credentials=Org/me/hush');
    const { status, stdout } = home.ptui(['doctor']);
    expect(stdout).toMatch(`task ${TASK_VERSION}`);
    expect(stdout).toMatch('Taskwarrior: 1 open task');
    for (const place of ['project.txt:1.*ambiguous', 'config.json:2.*thme', 'keymap.json:3.*Ad'])
      expect(stdout).toMatch(new RegExp(`PROBLEM .*${place}.*\n +-> `));
    expect(stdout).not.toContain('hush');
    expect(status).toBe(1);
  });
});
