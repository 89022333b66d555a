import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { mountApp } from '../support/mounted.ts';
import { FIVE } from './driving.ts';

it.each([
  ['a', 'description +tag'],
  [':', 'type to search'],
  ['/', 'words, +tag'],
])('dims the placeholder that %s shows, where there is no colour', async (key, placeholder) => {
  const home = scratch(FIVE);
  home.only();
  home.env.NO_COLOR = '1';
  const ui = await mountApp(home, ['--no-taskwarrior']);
  ui.type(key);
  await ui.sees(placeholder);
  expect(ui.capture('-e')).toContain(`\x1b[0;2m${placeholder}`);
});
