import { expect, it } from 'vitest';
import { findSources } from '../../../src/sources/discovery.ts';
import { EgtSource } from '../../../src/sources/egt/egt-source.ts';
import { scanForProjects } from '../../../src/sources/egt/scan.ts';
import { loadConfig } from '../../../src/system/config.ts';
import { scratch } from '../../support/home.ts';
import { mountApp } from '../../support/mounted.ts';
import { at } from '../../support/tasks.ts';

async function opened(config, text = '') {
  const home = scratch({ '.config/egt': config });
  home.adopt();
  const source = new EgtSource(home.write('Work/shed.egt', text));
  await source.load();
  return { home, source };
}

it.each([
  ['date-format = %Y-%m-%d\ntime-format = %-I:%M%P', '', '2026-03-04: 9:05am-1:05pm 4h', []],
  ['date-format = %a %e %b', '', 'Wed  4 Mar: 09:05-13:05 4h', []],
  ['date-format = %A %-d %B', 'Lang: it\n', 'mercoledì 4 marzo: 09:05-13:05 4h', []],
  ['date-format = %d/%m', 'Lang: it\n', '04/03: 09:05-13:05 4h', []],
  ['date-format = %d/%m', '', '04 March: 09:05-13:05 4h', [2]],
  ['date-format = %A\ntime-format = %I:%M', '', '04 March: 09:05-13:05 4h', [2, 3]],
  ['date-format = %d%n%B\ntime-format =', '', '04 March: 09:05-13:05 4h', [2, 3]],
])('writes a log with %j and %j', async (config, header, line, faulty) => {
  const { home, source } = await opened(`[config]\n${config}\n`, header);
  const { notes } = await source.startEntry(at('2026-03-04T09:05'));
  await source.stopEntry(at('2026-03-04T13:05'));
  home.write('Work/shed.egt', `${home.read('Work/shed.egt')}9:05 - 13:05\n`);
  await source.annotate(at('2026-03-04T14:00'));
  expect(home.read('Work/shed.egt')).toContain(`2026\n${line}\n${line}\n`);
  expect([source.content.settingProblems.map((it) => it.line), notes.length]).toEqual([faulty, faulty.length]);
});

it('tags a project by its path, and reads a changed config anew', async () => {
  const { home, source } = await opened('[autotag]\nJob = (?i)/work/\nfun = /play/\nbad = (\n', 'Tags: diy\n\n- saw\n');
  expect(source.content.tasks[0].fields.tags).toEqual(['diy', 'job']);
  expect(source.content.settingProblems).toMatchObject([{ line: 4, message: expect.stringContaining('bad') }]);
  home.write('.config/egt', '[autotag]\nhut = shed\\.egt\\Z\n');
  await source.load();
  expect(source.content.project.page.tags).toEqual(['diy', 'hut']);
});

it('shows a mistake in the config as soon as it is saved', async () => {
  const home = scratch({ 'a.egt': '- saw\n', 'b.egt': '- nail\n' });
  const ui = await mountApp(home, [], { columns: 160 });
  await ui.sees('saw');
  home.write('.egt.conf', '[config]\nsync-tw-annotations = maybe\n');
  await ui.sees('.egt.conf:2: sync-tw-annotations is True or False');
});

it('finds egt and NOTES.EGT, but no program or config of that name', async () => {
  const home = scratch({
    'a/egt': '- saw\n',
    'a/NOTES.EGT': '',
    'b/egt': '#!/bin/sh\n',
    'c/egt': '',
    'c/.egt': '',
    'd/egt': '\x7fELF\0',
    '.config/egt': '[config]\n',
  });
  home.adopt();
  const folders = ['a', 'b', 'c', 'd', '.config'].map((name) => home.path(name));
  const expected = ['a/NOTES.EGT', 'a/egt', 'c/.egt'].map((name) => home.path(name));
  const found = async (paths) =>
    (await findSources({ paths, taskwarrior: false }, (await loadConfig()).config)).sources
      .filter(({ badge }) => badge === 'egt')
      .map(({ path }) => path);
  expect([await found(folders), await scanForProjects(folders, () => {})]).toEqual([expected, expected]);
  expect(await found([home.path('c/egt')])).toEqual([home.path('c/egt')]);
});
