import { MAX_JOURNAL_BYTES } from '../../src/services/journal/trimming.ts';
import { records, writeRecords } from '../support/journal.ts';
import { planText } from './data.ts';
import { settled, startPtui } from './programs.ts';
import { amount, compared, median, repeated } from './report.ts';

const position = (screen) => /\d+\/\d+ ╯/.exec(screen)?.[0];

/** Starts ptui with the journal, or with it turned off. Each has a plan of its own. */
function start(home, isOff) {
  const env = isOff ? { ...home.env, XDG_CONFIG_HOME: home.path('off') } : home.env;
  return startPtui({ dir: home.dir, env }, isOff ? 'off.txt' : 'on.txt');
}

/** The times with the journal and those without, taken in turns. */
async function inTurns(rounds, measure) {
  const times = await repeated(rounds, () => repeated(2, measure));
  return [0, 1].map((nth) => times.map((pair) => pair[nth]));
}

function added(measure, [on, off], most) {
  compared(measure, on, off, 'with none:');
  amount('What that adds', median(on) - median(off), ' ms', most);
}

/** Copies of the steps that are there, up to just under the cap. */
export function fill(home) {
  const real = records(home).filter(({ type }) => type === 'step' || type === 'end');
  const copies = Math.floor((0.95 * MAX_JOURNAL_BYTES) / Buffer.byteLength(JSON.stringify(real)));
  const copy = (_, index) => real.map((record) => ({ ...record, id: `${index}${record.id}` }));
  writeRecords(home, Array.from({ length: copies }, copy).flat());
}

async function moved(program, key) {
  await program.catchUp();
  const before = position(program.screen());
  return program.until(key, (screen) => position(screen) !== before);
}

export async function journal(home) {
  home.write('off/ptui/config.json', '{"journal": false}');
  for (const name of ['on.txt', 'off.txt']) home.write(name, planText(1000));
  const programs = await repeated(2, (nth) => settled(start(home, nth)));
  const done = async (nth) => {
    const ms = await moved(programs[nth], 'd');
    await programs[nth].quiet(150);
    return ms;
  };
  added('`d` until the row is gone, with the journal', await inTurns(40, done), 2);
  for (const program of programs) await program.frame('a');
  const typed = await inTurns(40, async (nth) => (await programs[nth].frame('x')).ms);
  added('A letter in a prompt, with the journal', typed, 2);
  await Promise.all(programs.map((program) => program.close()));

  fill(home);
  const firstMoves = [[], []];
  const starts = await inTurns(21, async (nth) => {
    const program = start(home, nth);
    const ms = await program.firstRows(/item\d+/);
    firstMoves[nth].push(await moved(program, 'j'));
    await program.close();
    return ms;
  });
  added('First rows, with a full journal', starts, 10);
  compared('The first move, while that is being read', ...firstMoves, 'with none:');
}
