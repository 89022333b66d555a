import { expect, it } from 'vitest';
import { update } from '../../src/model/change.ts';
import { settingsOf } from '../../src/query/settings.ts';
import { taskCommands } from '../../src/query/task-commands.ts';
import { dateFieldsOf, decodeFields } from '../../src/query/task-json.ts';
import { scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';

const settings = settingsOf(new Map());
const PLAIN = [
  { description: `Bob's "plan": $(id) & +more /a/b/ project:x 会議` },
  { description: '1.description' },
  { description: 'rm' },
  { project: 'side-gig' },
  { project: 'Café crème.2' },
];
const MANGLED = [
  { description: `'a' and 'b'` },
  { description: 'two U+0041' },
  { description: 'C:\\new \\' },
  { description: 'two\nlines' },
  { description: 'padded ' },
  { project: 'due' },
  { project: 'end-game' },
  { project: 'abcdef12.description' },
];

describeWith(['task'], 'the commands for a change', () => {
  it('store any text as it is, and import only what `task` would mangle', () => {
    const patches = [...PLAIN, ...MANGLED];
    const home = scratch().taskwarrior(patches.map((_, index) => `task ${index}`));
    const changes = home.tasks().map((json, index) => {
      const fields = decodeFields(json, dateFieldsOf(settings.taskrc), expect.unreachable);
      return update({ uuid: json.uuid, source: 'taskwarrior', fields }, patches[index]);
    });
    const isImport = (change) => taskCommands([change], settings).join().includes('task import');
    expect(changes.filter(isImport).map(({ after }) => after)).toEqual(MANGLED);
    home.run('sh', ['-e'], taskCommands(changes, settings).join('\n'));
    expect(home.tasks()).toMatchObject(patches);
  });
});
