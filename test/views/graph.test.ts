import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mainSize } from '../../src/state/layout.ts';
import { lineWidth, sliceLine } from '../../src/text/lines.ts';
import { drawingOf } from '../../src/views/graph/drawing.ts';
import { graphLines } from '../../src/views/graph/selection.ts';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { seeded } from '../support/tasks.ts';

const cellsOf = (line) => line.flatMap(({ text, tone, cursor }) => [...text].map((it) => `${it} ${tone} ${cursor}`));
const cellAt = (line, x) => cellsOf(sliceLine(line, x, x + 1)).find((cell) => !cell.startsWith(' '));
const inAccent = (line) =>
  line
    .map(({ text, tone }) => (tone === 'accent' ? text : ' '.repeat(text.length)))
    .join('')
    .trimEnd();

it('lights the box and the arrows of the selected task alone', async () => {
  const plan = '^[ ] dig ^#d\n^[ ] pour ^#p ^<#d\n^[ ] drain ^<#d\n^[ ] build ^<#p\n';
  const { app, press } = await inProcess(scratch({ 'project.txt': plan }), { columns: 90, rows: 12 });
  const lit = () => graphLines(app.store.state).slice(1, 7).map(inAccent).join('\n');
  press('gdhh');
  const atDig = lit();
  expect(atDig.match(/▸/g)).toHaveLength(2);
  press('ll');
  expect(lit()).toMatch(/^ +┏━+ +┓\n +─+▸┃ +┃\n +┗━+┛\n*$/);
  press('hh');
  expect(lit()).toBe(atDig);
});

it('draws from kept rows what it would draw afresh', async () => {
  const { int, pick } = seeded(7);
  const needs = (index) => (index === 0 ? '' : ` ^<#t${int(Math.max(0, index - 9), index - 1)}`);
  const plan = Array.from(
    { length: 80 },
    (_, index) => `^[ ] 会 t${index} ^#t${index}${needs(index)}${needs(index)}\n`,
  );
  const { app, press } = await inProcess(scratch({ 'project.txt': plan.join('') }), { columns: 90, rows: 16 });
  const keys = [...'hjjkklll vi', '\x1b[1;2B', '\x1b[1;2A', '\x1b[1;2C'];
  press('gdgs');
  const walk = Array.from({ length: 150 }, () => {
    press(pick(keys));
    return { state: app.store.state, lines: graphLines(app.store.state) };
  });
  expect(new Set(walk.map(({ state }) => state.cursor.top)).size).toBeGreaterThan(3);
  // Another time of day makes another board, of which nothing is kept.
  for (const [step, { state, lines }] of walk.entries())
    expect(graphLines({ ...state, now: state.now + step + 1 }).map(cellsOf), `step ${step}`).toEqual(
      lines.map(cellsOf),
    );
});

it('shows, wherever it is panned to, that part of the whole drawing', async () => {
  const { int } = seeded(11);
  const needs = (index) => (index % 30 === 0 ? '' : ` ^<#t${int(index - (index % 30), index - 1)}`);
  const plan = Array.from(
    { length: 60 },
    (_, index) => `^[ ] 会議 t${index} ^#t${index}${needs(index)}${needs(index)}\n`,
  );
  const { app, press } = await inProcess(scratch({ 'project.txt': plan.join('') }), { columns: 70, rows: 13 });
  press('gd jl ');
  const { state } = app.store;
  const { width, height } = mainSize(state);
  const drawing = drawingOf(state);
  const at = (left, top) => graphLines({ ...state, cursor: { ...state.cursor, left, top } });
  const wholeRow = (y) =>
    Array.from({ length: drawing.width }, (_, x) => cellAt(at(Math.max(0, x - 9), y)[0], Math.min(x, 9)));
  expect(drawing.height).toBeGreaterThan(2 * height);
  fc.assert(
    fc.property(
      fc.nat(drawing.width - width),
      fc.nat(drawing.height - height),
      fc.nat(height - 1),
      (left, top, row) => {
        const line = at(left, top)[row];
        const isHeading = top + row === 0;
        const seen = Array.from({ length: width - 2 }, (_, x) => cellAt(line, x + 1));
        if (!isHeading) expect(seen).toEqual(wholeRow(top + row).slice(left + 1, left + width - 1));
        expect(lineWidth(line)).toBeLessThanOrEqual(width);
      },
    ),
    { numRuns: 25 },
  );
});
