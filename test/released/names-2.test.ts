import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BUILT_IN_COMMANDS, CONTEXTS, SETTINGS } from '../support/released-names.ts';

const NAMES = { commands: BUILT_IN_COMMANDS.map(({ name }) => name), contexts: CONTEXTS, settings: SETTINGS };
const RELEASED = JSON.parse(readFileSync(new URL('names-2.json', import.meta.url), 'utf8'));

it.each(Object.entries(RELEASED))('still has the %s that the second release added', (kind, names) => {
  expect(NAMES[kind]).toEqual(expect.arrayContaining(names));
});
