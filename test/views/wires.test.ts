import { expect, it } from 'vitest';
import { graphLines } from '../../src/views/graph/selection.ts';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { seeded } from '../support/tasks.ts';

const planOf = (needs) =>
  needs.map((own, task) => `^[ ] t${task} ^#t${task}${own.map((other) => ` ^<#t${other}`).join('')}\n`).join('');

async function drawing(needs, keys = '') {
  const { app, press } = await inProcess(scratch({ 'project.txt': planOf(needs) }), { columns: 1400, rows: 200 });
  press(`gd${keys}`);
  return graphLines(app.store.state).map((line) => line.map(({ text }) => text).join(''));
}

/** Follows the wires as a reader would: on at a crossing, right where one merges in, every way at a fork. */
function linksIn(rows) {
  const boxes = rows.flatMap((row, y) =>
    [...row.matchAll(/[│┃] t(\d+) +[│┃]/g)].map(({ 0: text, 1: task, index }) => ({ task, y, index, text })),
  );
  const links = new Set();
  for (const box of boxes) {
    const upright = (x, y, step) => {
      for (let row = y + step; ; row += step) {
        if ('├╭╰┬┴'.includes(rows[row][x])) right(x + 1, row);
        if (!'│├'.includes(rows[row][x])) return;
      }
    };
    const right = (from, y) => {
      for (let x = from; rows[y][x] !== ' '; x++) {
        const glyph = rows[y][x];
        if ('┴┼╯┤'.includes(glyph)) upright(x, y, -1);
        if ('┬┼╮┤'.includes(glyph)) upright(x, y, 1);
        const hit = glyph === '▸' && boxes.find((it) => it.index === x + 1 && Math.abs(it.y - y) <= 1);
        if (hit) links.add(`${box.task}→${hit.task}`);
        if ('▸╯╮┤'.includes(glyph)) return;
      }
    };
    right(box.index + box.text.length, box.y);
  }
  return [...links].sort();
}

const { int, chance } = seeded(3);
const RANDOM = Array.from({ length: 60 }, () =>
  Array.from({ length: int(4, 12) }, (_, task) => [...Array(task).keys()].filter(() => chance(0.3))),
);
const DENSE = Array.from({ length: 60 }, () =>
  Array.from({ length: int(15, 30) }, (_, task) => [...Array(task).keys()].filter(() => chance(0.2))),
);
const ALL_BUT_ONE = [
  [[], [], [1], [0, 1]],
  [[], [], [], [0, 1, 2], [0, 1, 2], [1, 2]],
  [[], [], [], [0, 1], [1, 2], [0, 2]],
];

it.each([...ALL_BUT_ONE, ...RANDOM, ...DENSE].map((needs) => [needs]))(
  'draws the links of %j and no others',
  async (needs) => {
    const rows = await drawing(needs);
    const links = needs.flatMap((own, task) => own.map((other) => `${other}→${task}`));
    expect(
      linksIn(rows),
      rows
        .map((row) => row.trimEnd())
        .join('\n')
        .trimEnd(),
    ).toEqual(links.sort());
  },
);

it('gives a staged unlink a head of its own, and dashes it from where it parts from the stored links', async () => {
  const rows = (await drawing([[], [0], [1], [2, 0]], 'gs3hi3li')).join('\n');
  expect(rows).toMatch(/─▸┃ t3/);
  expect(rows).toMatch(/╌{64}/);
  expect(rows.match(/✗/g)).toHaveLength(1);
});
