import fc from 'fast-check';
import { expect, it } from 'vitest';
import { layoutOf, SMALLEST_SIZE } from '../../src/state/layout.ts';
import { FIVE, opened } from '../views/driving.ts';

it('shows the sidebars on a narrow screen only while they have the focus', async () => {
  const { press, state } = await opened(FIVE, { columns: 99 });
  expect(layoutOf(state())).toMatchObject({ projects: undefined, main: { x: 0, width: 99 } });
  press('\t');
  expect(layoutOf(state())).toMatchObject({ projects: { width: 22 }, main: { x: 22, width: 77 } });
});

it('gives a line to the banner while there is a problem', async () => {
  const { rewrite, state } = await opened({ 'project.txt': '^[ ] pour ^<#missing\n' });
  expect(layoutOf(state())).toMatchObject({ banner: true, main: { y: 2, height: 27 } });
  await rewrite('project.txt', '^[ ] pour\n');
  expect(layoutOf(state())).toMatchObject({ banner: false, main: { y: 1, height: 28 } });
});

it('has a preview only in a view of tasks', async () => {
  const { press, state } = await opened();
  press('zp');
  const { main, preview } = layoutOf(state());
  expect(preview.y).toBe(main.y + main.height);
  press('gl');
  expect(layoutOf(state()).preview).toBeUndefined();
});

it('fills the room between header and footer at any size', async () => {
  const { press, state } = await opened();
  press('zp');
  const sizes = fc.record({
    columns: fc.integer({ min: SMALLEST_SIZE.columns, max: 300 }),
    rows: fc.integer({ min: SMALLEST_SIZE.rows, max: 100 }),
  });
  fc.assert(
    fc.property(sizes, fc.constantFrom('main', 'tags'), (size, focus) => {
      const { main, projects, tags, preview, modal } = layoutOf({ ...state(), size, focus });
      const panes = [main, projects, tags, preview].filter(Boolean);
      expect(panes.reduce((cells, { width, height }) => cells + width * height, 0)).toBe(
        size.columns * (size.rows - 2),
      );
      for (const { x, y, width, height } of [...panes, modal]) {
        expect(x + width).toBeLessThanOrEqual(size.columns);
        expect(y + height).toBeLessThan(size.rows);
      }
    }),
  );
});
