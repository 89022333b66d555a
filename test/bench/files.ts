import { spawnSync } from 'node:child_process';
import { groupBy } from '../../src/model/collections.ts';
import { compactUtc, HOUR, isoDay } from '../../src/model/dates.ts';
import { BIN } from '../support/home.ts';
import { egtText, planText } from './data.ts';
import { isSettled, moving, startPtui } from './programs.ts';
import { amount, compared, median, repeated, timed } from './report.ts';

async function measure(home, name, text) {
  const file = home.write(name, text);
  let moves;
  const loads = await repeated(3, async (index) => {
    const program = startPtui(home, file);
    const ms = await program.firstRows(/item\d+/);
    await program.when(isSettled);
    await program.quiet(500);
    if (index === 0) [{ moves }] = await moving(program);
    await program.close();
    return ms;
  });
  return { loads, moves };
}

export async function growth(home) {
  for (const [what, small, name, texts] of [
    ['project.txt of 100,000 tasks', '10,000:', 'big.txt', [planText(10_000), planText(100_000)]],
    ['egt log of 100 years', '10 years:', 'big.egt', [egtText(10), egtText(100)]],
  ]) {
    const [less, more] = await repeated(2, (index) => measure(home, name, texts[index]));
    compared(`First rows, ${what}`, more.loads, less.loads, small, 12);
    compared(`Cursor move, ${what}`, more.moves, less.moves, small);
  }
}

/** Shift with the arrow that leads along the drawing. */
const PAN = { chains: '\x1b[1;2B', tangle: '\x1b[1;2C' };
const HALF_PAGE = '\x04';

/** Each key in turn, passing over those that lead nowhere. */
function walker(program, keys) {
  let next = 0;
  return async () => {
    for (let tries = 0; tries < 2 * keys.length; tries++) {
      const drawn = await program.frameIfAny(keys[next++ % keys.length]);
      if (drawn) return drawn.ms;
    }
    throw new Error(`None of ${JSON.stringify(keys)} draws anything`);
  };
}

/** The same plan in two programs, one showing its graph and one its table. They take turns key by key. */
async function againstTable(home, shape, times, graphKeys, tableKeys) {
  const file = home.write('linked.txt', planText(2000, shape));
  const [drawing, table] = await repeated(2, async () => {
    const program = startPtui(home, file);
    await program.when((screen) => isSettled(screen) && screen.includes('item'));
    await program.quiet(500);
    return program;
  });
  const opening = await drawing.until('gd', (screen) => screen.includes('can start'));
  await drawing.quiet(500);
  const steps = [walker(drawing, graphKeys), walker(table, tableKeys)];
  const rounds = await repeated(times, () => repeated(2, (nth) => steps[nth]()));
  await Promise.all([drawing.close(), table.close()]);
  return { opening, times: [0, 1].map((nth) => rounds.map((round) => round[nth])) };
}

export async function graph(home) {
  for (const [shape, name, onward] of [
    ['chains', 'chains of eight', 'ljhj'],
    ['tangle', 'one tangle', 'ljlk'],
  ]) {
    const runs = [
      ['a move within the view', await againstTable(home, shape, 160, 'ljkh', 'jjkk'), 'the table:'],
      ['walking on to new tasks', await againstTable(home, shape, 100, onward, 'j'), 'the table:'],
      ['panning on', await againstTable(home, shape, 40, [PAN[shape]], [HALF_PAGE]), 'half a page of the table:'],
    ];
    const openings = runs.map(([, { opening }]) => opening);
    timed(`Graph of 2,000 tasks in ${name}: key to drawn`, openings, 500);
    for (const [measure, { times }, other] of runs) compared(`In it, ${measure}`, ...times, other);
  }
}

export async function time(home) {
  home.run('timew', ['export', ':yes']);
  const starts = Array.from({ length: 20_000 }, (_, index) => Date.now() - (20_001 - index) * 4 * HOUR);
  for (const [month, own] of groupBy(starts, (start) => isoDay(start).slice(0, 7))) {
    home.write(
      `.timewarrior/data/${month}.data`,
      own.map((start) => `inc ${compactUtc(start)} - ${compactUtc(start + HOUR)} # work\n`).join(''),
    );
  }
  const exports = await repeated(9, () => {
    const start = performance.now();
    home.run('timew', ['export', ':week']);
    return performance.now() - start;
  });
  const opens = await repeated(5, async () => {
    const program = startPtui(home);
    await program.when(isSettled);
    await program.quiet(1500);
    const ms = await program.until('gl', (screen) => screen.includes('Intervals') && !screen.includes('Reading'));
    await program.close();
    return ms;
  });
  compared('A week’s time view, 20,000 intervals', opens, exports, '`timew export :week`');
  amount('That, beyond the export', median(opens) - median(exports), ' ms', 100);
}

export async function subcommands(home) {
  home.write('small.txt', planText(20));
  const commands = [
    ['-e', '0'],
    [BIN, '--version'],
    [BIN, 'export', 'small.txt'],
  ];
  const rounds = await repeated(21, () =>
    commands.map((args) => {
      const start = performance.now();
      spawnSync(process.execPath, args, { env: home.env, cwd: home.dir });
      return performance.now() - start;
    }),
  );
  const [node, version, exported] = commands.map((_, index) => rounds.map((round) => round[index]));
  compared('`ptui --version`', version, node, '`node -e 0`', 2.5);
  compared('`ptui export`, 20 tasks', exported, node, '`node -e 0`', 2.5);
}
