import { expect, it } from 'vitest';
import { linksIn } from '../../src/system/desktop.ts';
import { scratch } from '../support/home.ts';

it('offers only http, https, mailto and files that exist', () => {
  const home = scratch({ 'notes.txt': '' }).adopt();
  const allowed = 'see (https://example.org/a), http://example.org mailto:me@example.org ~/notes.txt';
  const others = 'javascript:alert(1) ssh://example.org --help ~/absent file:///absent smb://example.org/x';
  expect(linksIn(`${allowed} ${others}`)).toEqual([
    'https://example.org/a',
    'http://example.org',
    'mailto:me@example.org',
    home.path('notes.txt'),
  ]);
});
