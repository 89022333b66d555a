import { expect, it } from 'vitest';
import { update } from '../../../src/model/change.ts';
import { parseEgt } from '../../../src/sources/egt/document.ts';
import { editEgt } from '../../../src/sources/egt/edit.ts';
import { EgtSource } from '../../../src/sources/egt/egt-source.ts';
import { scratch } from '../../support/home.ts';

async function opened(body) {
  const home = scratch();
  home.adopt();
  const source = new EgtSource(home.write('house.egt', `Name: house\n\n${body}`));
  await source.load();
  const named = (name) => source.content.tasks.find(({ fields }) => fields.description === name);
  return { home, source, named };
}

const notesOf = ({ fields }) => (fields.annotations ?? []).map(({ description }) => description);
const noting = (task, description) =>
  update(task, { annotations: [...(task.fields.annotations ?? []), { description }] });

it('puts a note under its own item, among any three lines', () => {
  const lines = ['- x', ' - x', '   * x', '\t- x', '  text', '     text', ''];
  for (const body of lines.flatMap((a) => lines.flatMap((b) => lines.map((c) => `${a}\n${b}\n${c}`)))) {
    const document = parseEgt('house.egt', `Name: house\n\n${body}`, 0);
    const uuids = document.items.map((_, index) => `note ${index}`);
    const changes = document.items.map(({ notes }, index) => {
      const annotations = notes.map((description) => ({ description }));
      return noting({ uuid: uuids[index], fields: { annotations } }, uuids[index]);
    });
    const { items } = parseEgt('house.egt', editEgt(document, uuids, changes, 0).text, 0);
    expect(
      items.map(({ notes }) => notes),
      body,
    ).toEqual(document.items.map(({ notes }, index) => [...notes, uuids[index]]));
  }
});

it('finds its item after that has changed places with a twin', async () => {
  const { home, source } = await opened(' - sweep\n   hall\n - sweep\n   shed\n');
  const change = noting(source.content.tasks[0], 'soon');
  home.write('house.egt', 'Name: house\n\n - sweep\n   shed\n - sweep\n   hall\n');
  await source.write([change]);
  expect(source.content.tasks.map(notesOf)).toEqual([['shed'], ['hall', 'soon']]);
});

it.each([
  ['a later line', (source) => source.addLine('other', Date.now()), []],
  ['an item that is done with it', () => undefined, ['other']],
])('keeps the notes of a started item under it in the log, above %s', async (_, between, others) => {
  const { home, source, named } = await opened(' - other\n - sand\n   coarse\n');
  await source.write([update(named('sand'), { start: Date.now() })]);
  await between(source);
  await source.write([...others, 'sand'].map((name) => update(named(name), { status: 'completed' })));
  expect(home.read('house.egt')).toMatch(/-\n - sand\n {3}coarse\n - other\n/);
});
