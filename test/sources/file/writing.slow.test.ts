import { existsSync, readFileSync, rmSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { update } from '../../../src/model/change.ts';
import { ProjectTxtSource } from '../../../src/sources/project-txt/project-txt-source.ts';
import { commandLog } from '../../../src/system/process.ts';
import { scratch } from '../../support/home.ts';
import { describeWith } from '../../support/tools.ts';
import { opened } from '../project-txt/opened.ts';

// The kernel's form of: user::rw-, user:1234:r--, group::---, mask::r--, other::---
const ACL = '0200000001000600ffffffff02000400d204000004000000ffffffff10000400ffffffff20000000ffffffff';

describeWith(['python3'], 'an edit', () => {
  it.for([
    ['user.colour', '726564'],
    ['system.posix_acl_access', ACL],
  ])('keeps the attribute %s', async ([name, hex], { skip }) => {
    const plan = await opened('^[ ] a\n');
    await plan.set(plan.named('a'), { tags: ['x'] });
    const python = (code) => plan.home.run('python3', ['-c', `import os; ${code}`]).trim();
    try {
      python(`os.setxattr('plan.txt', '${name}', bytes.fromhex('${hex}'))`);
    } catch {
      skip('the file system does not hold it');
    }
    await plan.set(plan.named('a'), { description: 'b' });
    await plan.set(plan.named('b'), { tags: [] });
    expect(plan.text()).toBe('^[ ] b\n');
    expect(python(`print(os.getxattr('plan.txt', '${name}').hex())`)).toBe(hex);
  });
});

it('starts no program for further edits of a file without attributes', async ({ skip }) => {
  const plan = await opened('^[ ] a\n');
  await plan.set(plan.named('a'), { description: 'b' });
  const last = commandLog().at(-1);
  skip(last?.argv.includes('--preserve=mode,xattr') === true, 'new files have attributes here');
  await plan.set(plan.named('b'), { description: 'c' });
  expect(commandLog().at(-1)).toBe(last);
});

it('writes without cp', async () => {
  const plan = await opened('^[ ] a\n');
  plan.home.only();
  plan.home.adopt();
  await plan.set(plan.named('a'), { description: 'b' });
  expect(plan.text()).toBe('^[ ] b\n');
});

it('refuses to edit a file whose folder was removed, and does not make the folder', async () => {
  const home = scratch();
  const source = new ProjectTxtSource(home.write('plans/project.txt', '^[ ] a\n'));
  await source.load();
  rmSync(home.path('plans'), { recursive: true });
  await expect(source.write([update(source.content.tasks[0], { description: 'b' })])).rejects.toThrow(
    'no longer exists',
  );
  expect(existsSync(home.path('plans'))).toBe(false);
});

it('makes the folder of the inbox on first use', async () => {
  const home = scratch();
  const source = new ProjectTxtSource(home.path('data/ptui/project.txt'), true);
  const task = { uuid: 'new', source: source.id, fields: { description: 'a', status: 'pending' } };
  await source.write([{ kind: 'create', task }]);
  expect(home.read('data/ptui/project.txt')).toBe('^[ ] a\n');
});

it('refuses an edit after which the rest would be read in another encoding', async () => {
  const bytes = iconv.encode('^[ ] été à\n^[ ] Ã©\n', 'windows-1252');
  const plan = await opened(bytes);
  await expect(plan.remove(plan.named('été à'))).rejects.toThrow('save it as UTF-8');
  expect(readFileSync(plan.source.path)).toEqual(bytes);
});
