import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseChord } from '../../src/keymap/chord.ts';
import { parseLayer } from '../../src/keymap/layer.ts';
import { lookUp, NOTHING_PENDING } from '../../src/keymap/sequence.ts';
import { keysFor, stackOf } from '../../src/keymap/stack.ts';
import { builtInCommands, catalogueOf, commandsWith } from '../../src/views/registry.ts';
import { VIEWS } from '../../src/views/views.ts';
import { presetNames } from '../support/presets.ts';

const CATALOGUE = catalogueOf(VIEWS, builtInCommands(VIEWS));
const shipped = (name) =>
  parseLayer(readFileSync(new URL(`../../keymaps/${name}.json`, import.meta.url), 'utf8'), name, CATALOGUE);
const DEFAULTS = shipped('default');
const withUser = (context, bindings) =>
  stackOf([DEFAULTS, parseLayer(JSON.stringify([{ context, bindings }]), 'user', CATALOGUE)]);

/** What runs at the last key, or else at a pause on the way. */
function commandFor(keymap, context, keys) {
  let found = { pending: NOTHING_PENDING };
  for (const chord of keys.split(' ').map(parseChord)) {
    if (found.onTimeout) return `${found.onTimeout.command} in a pause`;
    found = lookUp(keymap.bindings(context), found.pending, chord);
  }
  return found.action?.command;
}

describe('a keymap from before the newer default keys', () => {
  const KEYS = ['Z', 'n', '*', 'O', 'ctrl-p', 'z s', 'z u', 'g y', 'g /', 'Z Z', 'n n', 'O a', 'ctrl-p p', 'g y y'];

  it.each(['Global', 'Table', 'Graph'])('keeps the keys that it binds in %s', (section) => {
    const context = section === 'Global' ? 'Graph' : section;
    const lost = KEYS.filter((keys) => commandFor(withUser(section, { [keys]: 'Sync' }), context, keys) !== 'Sync');
    expect(lost).toEqual([]);
  });

  it('keeps its B in the details', () => {
    expect(commandFor(withUser('Table', { B: 'Done' }), 'Details', 'B')).toBe('Done');
    expect(commandFor(stackOf([DEFAULTS]), 'Details', 'B')).toBe('CatchUp');
  });

  it('keeps a z that does not wait', () => {
    expect(commandFor(stackOf([DEFAULTS, shipped('taskwarrior-tui')]), 'Table', 'z')).toBe('TogglePreview');
  });
});

it.each(presetNames())('the preset %s leaves a key for each of the newer commands', (name) => {
  const keymap = stackOf([DEFAULTS, shipped(name)]);
  const lacking = (context, commands) => commands.filter((command) => keysFor(keymap, context, command).length === 0);
  const everywhere = ['PlanToday', 'PlanTomorrow', 'Unplan', 'Postpone', 'Find', 'ShowToday', 'ToggleSidebars'];
  for (const context of ['Agenda', 'Table', 'Graph', 'Details']) expect(lacking(context, everywhere)).toEqual([]);
});

it('a custom command keeps a name that ptui has taken since', () => {
  const custom = ['Postpone', 'Done'].map((name) => ({ name, description: 'mine', run: ['true'] }));
  const { commands, clashes } = commandsWith(VIEWS, custom, []);
  expect(commands.get('Postpone').description).toBe('mine');
  expect(clashes.map(({ message }) => message)).toEqual(['commands: the name Done is taken']);
});
