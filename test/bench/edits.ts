import { rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { sum } from '../../src/model/collections.ts';
import { settled, startPtui } from './programs.ts';
import { amount, compared, repeated, timed } from './report.ts';
import { TaskCalls } from './task-calls.ts';

const KEY_GAP_MS = 40;
const PLAIN = '`task UUID done`';

const total = (screen) => Number(/\d+\/(\d+) ╯/.exec(screen)?.[1]);
const pendingUuids = (home) => home.tasks('status:pending').map(({ uuid }) => uuid);

function storedAt(calls) {
  const last = calls.findLast(({ writes }) => writes);
  if (!last) throw new Error('No call of task wrote anything');
  return last.end;
}

function plainDone(home, calls, uuid) {
  calls.forget();
  const start = Date.now();
  home.run('task', [uuid, 'done']);
  return storedAt(calls.ended) - start;
}

/** Presses `d`. The screen is looked at only when all is over, so that the emulator takes no time from `task`. */
async function done(ptui, calls, presses) {
  await ptui.catchUp();
  const before = total(ptui.screen());
  const [start, pressedAt] = [Date.now(), performance.now()];
  for (let press = 0; press < presses; press++) {
    ptui.child.write('d');
    await setTimeout(KEY_GAP_MS);
  }
  const made = await calls.untilQuiet();
  return {
    gone: (await ptui.when((screen) => total(screen) === before - presses)) - pressedAt,
    stored: storedAt(made) - start,
    calls: made.length,
    busy: sum(made.map((call) => call.end - call.start)),
  };
}

/** Marks one task done, and moves the cursor for as long as that takes to be stored and read again. */
async function movesDuringEdit(ptui, calls, milliseconds) {
  const position = (screen) => /(\d+)\/\d+ ╯/.exec(screen)?.[1];
  await ptui.frame('d');
  const waits = [];
  for (const end = performance.now() + milliseconds; performance.now() < end; ) {
    await ptui.catchUp();
    const before = position(ptui.screen());
    waits.push(await ptui.until(waits.length % 2 ? 'k' : 'j', (screen) => position(screen) !== before));
  }
  await calls.untilQuiet();
  return waits;
}

export async function edits(home, size, { rounds, bursts, targets }) {
  const uuids = pendingUuids(home);
  const calls = new TaskCalls(home);
  // Before and after ptui's turn, and not during it, since ptui would read each of these changes.
  const plain = uuids.slice(0, rounds).map((uuid) => plainDone(home, calls, uuid));
  const ptui = await settled(startPtui(home));
  await calls.untilQuiet();
  const singles = await repeated(rounds, () => done(ptui, calls, 1));
  const tens = await repeated(bursts, () => done(ptui, calls, 10));
  const each = (runs, name) => runs.map((run) => run[name]);
  const waits = await movesDuringEdit(ptui, calls, Math.max(...each(singles, 'busy')));
  const left = pendingUuids(home);
  await ptui.close();
  const expected = uuids.length - 2 * rounds - 10 * bursts - 1;
  if (left.length !== expected) throw new Error(`${left.length} tasks are pending, where ${expected} should be`);
  plain.push(...left.slice(0, rounds).map((uuid) => plainDone(home, calls, uuid)));
  rmSync(home.path('bin/task'));

  amount(`Most calls of \`task\` for one edit, ${size}`, Math.max(...each(singles, 'calls')), '', targets.calls);
  compared(`\`d\` until stored, ${size}`, each(singles, 'stored'), plain, PLAIN, targets.stored);
  compared(`Ten quick \`d\` until stored, ${size}`, each(tens, 'stored'), plain, `one ${PLAIN}`, targets.tenStored);
  compared(`One edit keeps \`task\` busy, ${size}`, each(singles, 'busy'), plain, PLAIN);
  timed(`\`d\` until the row is gone, ${size}`, each(singles, 'gone'), 30);
  timed(`A cursor move while \`task\` runs and is read, ${size}`, waits);
}
