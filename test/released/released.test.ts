import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadLayout } from '../../src/canvas/layout-memory.ts';
import { APP, SUBCOMMANDS } from '../../src/cli/subcommands.ts';
import { BUILT_IN_COMMANDS } from '../../src/commands/registry.ts';
import { CONTEXTS } from '../../src/keymap/context.ts';
import { Memory } from '../../src/state/memory.ts';
import { configSchema } from '../../src/system/config-schema.ts';
import { ROOT, scratch } from '../support/home.ts';

const sample = (name) => readFileSync(join(ROOT, 'test/released', name), 'utf8');

const NAMES = {
  commands: BUILT_IN_COMMANDS.map(({ name }) => name),
  contexts: CONTEXTS,
  presets: readdirSync(join(ROOT, 'keymaps')),
  settings: Object.keys(configSchema.entries),
  'command lines': [APP, ...SUBCOMMANDS].flatMap(({ name, options = [] }) =>
    ['', ...options.flatMap((it) => [`--${it.name}`, ...(it.short ? [`-${it.short}`] : [])])].map((flag) =>
      ['ptui', name, flag].filter(Boolean).join(' '),
    ),
  ),
};

it.each(Object.entries(JSON.parse(sample('names.json'))))('still has all %s that were released', (kind, names) => {
  expect(names.filter((name) => !NAMES[kind].includes(name))).toEqual([]);
});

it('reads version 1 of the state file whole', async () => {
  scratch({ '.local/state/ptui/state.json': sample('state-1.json') }).adopt();
  const memory = new Memory(expect.unreachable);
  await memory.load();
  expect(memory.value).toMatchObject(JSON.parse(sample('state-1.json')));
});

it('reads version 1 of a layout of the canvas', () => {
  vi.stubGlobal('localStorage', { getItem: (key) => (key === 'ptui-canvas-1 web' ? sample('canvas-1.json') : null) });
  onTestFinished(() => vi.unstubAllGlobals());
  expect(loadLayout({ name: 'web', placed: ['laid', 'shelved', 'new'] })).toEqual({
    positions: new Map([
      ['laid', { x: 0, y: 32 }],
      ['fetched', { x: 250, y: 32 }],
    ]),
    viewport: { zoom: 0.75, pan: { x: 40, y: 60 } },
    missing: ['new'],
  });
});
