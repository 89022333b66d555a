import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadLayout } from '../../src/canvas/layout-memory.ts';
import { CURRENT_NAMES } from '../support/current-names.ts';
import { scratch } from '../support/home.ts';
import { JOURNAL } from '../support/journal.ts';
import { inProcess } from '../support/session.ts';
import { ptuiTask } from '../support/shell.ts';

const sample = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

it.each(Object.entries(JSON.parse(sample('names-0.2.0.json'))))('still has the %s that 0.2.0 added', (kind, names) => {
  expect(names.filter((name) => !CURRENT_NAMES[kind].includes(name))).toEqual([]);
});

it('reads the state file, the journal and the keymap of 0.2.0 whole', async () => {
  const home = scratch({
    'shed/project.txt': '^[ ] dig ^@seen\n^[x] pour\n',
    '.config/ptui/keymap.json': sample('keymap-0.2.0.json'),
  });
  const here = (name) => sample(name).replaceAll('/home/user', home.dir).replaceAll('"laptop/', `"${hostname()}/`);
  home.write(JOURNAL, here('journal-0.2.0.jsonl'));
  home.write('.local/state/ptui/state.json', here('state-0.2.0.json'));
  const { app, press, settle, errors } = await inProcess(home, {
    taskwarrior: false,
    paths: [home.path('shed/project.txt')],
  });
  expect(app.persisted.value).toMatchObject(JSON.parse(here('state-0.2.0.json')));
  expect([app.store.state.view.name, app.store.state.keymap.problems]).toEqual(['today', []]);
  press('2uyy');
  await settle();
  expect([home.read('shed/project.txt'), app.persisted.value.reviews, errors()]).toEqual([
    '^[ ] dig\n^[ ] pour\n',
    {},
    [],
  ]);
});

it('reads a layout of the canvas with bubbles', () => {
  vi.stubGlobal('localStorage', { getItem: () => sample('canvas-0.2.0.json') });
  onTestFinished(() => vi.unstubAllGlobals());
  expect(loadLayout({ name: 'web', placed: ['laid'] })).toMatchObject({
    bubbles: new Map([['project:web', { x: 10, y: -80 }]]),
    shelvedBubbles: ['+client'],
  });
});

it('still prints the keys of JSON and the placeholders that 0.2.0 added', async () => {
  const home = scratch({ 'project.txt': '^[ ] dig ^!2020-01-01\n' });
  const printed = async (...args) => (await ptuiTask(home, ['--no-taskwarrior', ...args])).stdout;
  expect(JSON.parse(await printed('--json'))).toMatchObject([
    { plannedFinish: expect.stringMatching(/^\d{4}-\d\d-\d\d$/) },
  ]);
  const status = { overdue: 1, today: 0, pending: 1, active: null, description: null, start: null, elapsed: null };
  expect(JSON.parse(await printed('status', '--json'))).toMatchObject(status);
  expect(await printed('status', '--format', '{overdue}{today}{pending}{active}{description}{project}{elapsed}')).toBe(
    '101\n',
  );
});
