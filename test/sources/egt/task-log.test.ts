import { expect, it } from 'vitest';
import { annotate } from '../../../src/sources/egt/annotate.ts';
import { DEFAULT_EGT_CONFIG } from '../../../src/sources/egt/config.ts';
import { problemsOf } from '../../../src/sources/egt/content.ts';
import { parseEgt } from '../../../src/sources/egt/document.ts';
import { scratch } from '../../support/home.ts';
import { at, NOW } from '../../support/tasks.ts';

const STATE = '.local/share/egt/project-shed.json';
const task = (uuid, id, fields) => ({
  uuid,
  id,
  fields: { description: uuid, status: 'pending', project: 'shed', modified: at('2026-03-10T12:00'), ...fields },
});
const note = (day, description) => ({ entry: at(`2026-03-${day}T08:00`), description });
const TASKS = [
  task('paint', 1, { annotations: [note('02', 'green'), note('09', 'two\ncoats')], depends: ['buy', 'saw'] }),
  task('saw', undefined, { status: 'completed', end: at('2026-03-09T10:00') }),
  task('buy', 7, { project: 'shop' }),
];

function project(state, file = STATE) {
  const home = scratch({ [file]: JSON.stringify({ tasks: { ids: { 1: 'paint', 2: 'saw' } }, ...state }) });
  home.adopt();
  const fetch = async (name, uuids) => TASKS.filter((it) => it.fields.project === name || uuids.includes(it.uuid));
  const annotated = (text, config, path = '/a/shed.egt') =>
    annotate(parseEgt(path, text, NOW, { ...DEFAULT_EGT_CONFIG, ...config }), { database: { fetch } }, NOW);
  return { home, annotated };
}
const PAINT = 't1 [2026-03-10 12:00 pending] paint depends:7\n';

it('logs annotations and completions once, and shows what a task waits for', async () => {
  const { home, annotated } = project();
  const once = await annotated('t1 paint\nt2 saw\n');
  expect(once).toBe(
    `2026\n\n02 March:\n  - paint: green\n09 March:\n  - paint: two coats\n  - [completed] saw\n\n${PAINT}`,
  );
  expect(await annotated(once)).toBe(once);
  expect(JSON.parse(home.read(STATE))).toEqual({
    tasks: { ids: { 1: 'paint' }, old_uuids: ['saw'] },
    annotations: [
      ['paint', '2026-03-02T08:00:00+00:00'],
      ['paint', '2026-03-09T08:00:00+00:00'],
    ],
  });
  const read = parseEgt('/a/shed.egt', once, NOW);
  const open = read.items.filter(({ status }) => status === 'pending');
  expect([read.entries, problemsOf(read), open.map(({ bullet }) => bullet)]).toEqual([[], [], ['t1']]);
});

it('leaves out what egt has logged, and what stands under the line as a note', async () => {
  const { annotated } = project({
    tasks: { ids: { 1: 'paint' }, old_uuids: ['saw'] },
    annotations: [['paint', '2026-03-09T08:00:00+00:00']],
  });
  expect(await annotated('t1 paint\n  green\n')).toBe(`2026\n\n${PAINT}  green\n`);
});

it('obeys the config, and keeps a completed line that has notes', async () => {
  expect(await project().annotated('t1 paint\nt2 saw\n  oak\n', { syncsAnnotations: false, dateFormat: '%F' })).toBe(
    `2026\n\n2026-03-09:\n  - [completed] saw\n\n${PAINT}- [2026-03-10 12:00 completed] saw\n  oak\n`,
  );
});

it('still finds the tasks that were recorded under the name without its dot', async () => {
  expect(await project().annotated('t1 old words\n', {}, '/a/.shed.egt')).toContain(PAINT);
});
