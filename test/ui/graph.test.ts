import fc from 'fast-check';
import { expect, it } from 'vitest';
import { span } from '../../src/state/text.ts';
import { graphLines } from '../../src/state/views/graph.ts';
import { Strip } from '../../src/state/views/strip.ts';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { seeded } from '../support/tasks.ts';

const cellsOf = (line) => line.flatMap(({ text, tone, cursor }) => [...text].map((it) => `${it} ${tone} ${cursor}`));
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

it('gives a copy of a strip the line that one drawn in a single go has, and leaves the original alone', () => {
  const piece = fc.tuple(fc.constantFrom('a', 'bcd', '会議', '     '), fc.constantFrom('muted', 'accent'));
  const writes = fc.array(fc.tuple(fc.integer({ min: -4, max: 21 }), piece), { maxLength: 6 });
  const drawn = (strip, all) => {
    for (const [x, [text, tone]] of all) strip.write(x, [span(text, tone)]);
    return strip;
  };
  fc.assert(
    fc.property(writes, writes, (first, later) => {
      const original = drawn(new Strip(20), first);
      expect(cellsOf(drawn(original.copy(), later).line())).toEqual(
        cellsOf(drawn(new Strip(20), [...first, ...later]).line()),
      );
      expect(original.line()).toEqual(drawn(new Strip(20), first).line());
    }),
  );
});
