import '../../src/ui/node20.ts';
import { Box } from 'ink';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { expect, it } from 'vitest';
import { Header } from '../../src/ui/header.tsx';
import { viewAt } from '../../src/views/chrome/header.ts';
import { FIVE, opened } from './driving.ts';

it.each([80, 100])('finds the tab that is drawn at a column beside the spinner, on %i columns', async (columns) => {
  const ui = await opened(FIVE, { columns });
  const state = { ...ui.state(), busy: ['syncing with server'] };
  const { lastFrame, unmount } = render(createElement(Box, { height: 1 }, createElement(Header, { state })));
  const header = lastFrame()
    .replace(/\x1b\[[\d;]*m/g, '')
    .toLowerCase();
  unmount();
  expect(header).toMatch(/tasks.*syncing/);
  const tabs = [...header.matchAll(/(\w+) g\w/g)];
  const drawnAt = (x) => tabs.find(({ 0: tab, index }) => x >= index && x < index + tab.length)?.[1];
  for (let x = 0; x < columns; x++) expect(viewAt(state, x)?.name).toBe(drawnAt(x));
});
