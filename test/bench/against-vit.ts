import { rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { BIN } from '../support/home.ts';
import { writeDatabase } from './data.ts';
import { Driven } from './pty.ts';
import { amount, compared, repeated, row, timed } from './report.ts';

export const startPtui = (home, ...args) => new Driven(home, process.execPath, [BIN, ...args]);
export const isSettled = (screen) => /^ ptui(?!.*(refreshing|writing))/.test(screen);
const total = (screen) => Number(/\d+\/(\d+) ╯/.exec(screen)?.[1]);

async function started(launch, isLast) {
  const program = launch();
  const ms = await program.firstRows(/item\d+/);
  await program.when(
    (screen) => screen.split('item').length > 20 && (!screen.startsWith(' ptui') || isSettled(screen)),
  );
  await program.quiet(500);
  if (!isLast) await program.close();
  return { program, ms };
}

async function starts(times, launch) {
  const runs = await repeated(times, (index) => started(launch, index === times - 1));
  return { program: runs.at(-1).program, times: runs.map(({ ms }) => ms) };
}

/** The programs take turns key by key, so that a change in the machine's speed touches them alike. */
export async function moving(...programs) {
  const inTurn = (times, keyOf, quietMs) =>
    repeated(times, (index) => repeated(programs.length, (nth) => programs[nth].frame(keyOf(index), quietMs)));
  const moves = await inTurn(60, (index) => (index % 40 < 20 ? 'j' : 'k'));
  await inTurn(35, () => 'j', 15);
  const scrolls = await inTurn(40, () => 'j');
  return programs.map((_, nth) => ({
    moves: moves.map((round) => round[nth].ms),
    bytes: Math.max(...moves.map((round) => round[nth].bytes)),
    scrolls: scrolls.map((round) => round[nth].ms),
  }));
}

/** A filter that keeps every task, as the first keystrokes of a typed one nearly do. Only the last differs on screen. */
const filtersInVit = (program, times) =>
  repeated(times, (index) =>
    program.until(
      `fitem -no${index}\r`,
      (screen) => screen.includes(`item -no${index}`) && /tasks shown/.test(screen) && !/Filter:/.test(screen),
    ),
  );

async function editing(program, size) {
  const waits = [];
  const done = await repeated(7, async () => {
    await program.catchUp();
    const before = total(program.screen());
    const ms = await program.until('d', (screen) => total(screen) === before - 1);
    // Keys go on while `task` runs, and while its export is read.
    for (const end = performance.now() + 3500; performance.now() < end; ) {
      const [position] = /\d+\//.exec(program.screen().split('\n').at(-2));
      waits.push(
        await program.until(
          waits.length % 2 ? 'k' : 'j',
          (screen) => !screen.split('\n').at(-2).includes(` ${position}`),
        ),
      );
    }
    await program.when(isSettled);
    await program.quiet(1500);
    return ms;
  });
  timed(`Done: key to row gone, ${size}`, done, 30);
  timed('A cursor move while `task` runs and is read', waits);
}

async function endurance(program) {
  await program.until('gg', (screen) => screen.includes(' 1/'));
  for (let sent = 1; sent < 2000; sent++) {
    program.child.write('j');
    await setTimeout(1);
  }
  timed('A key held at about 800 a second: last key to its frame', [
    await program.until('j', (screen) => screen.includes(' 2001/')),
  ]);

  // V8 tidies its heap for a while after a burst of work. The minute measured holds one tick of ptui's clock.
  await setTimeout(30_000);
  await program.catchUp();
  const [chunks, cpu, before] = [program.chunks.length, program.cpuMs, program.screen()];
  await setTimeout(60_000);
  await program.catchUp();
  // Urgency goes by the clock, so a tick can change the order of the rows.
  const news = program.screen() === before ? '' : ' (the list had changed)';
  amount('Idle for a minute: CPU', (program.cpuMs.own - cpu.own) / 600, '%', 0.5);
  row(
    'Idle for a minute: output, and time in children',
    `${program.chunks.length - chunks} writes${news}, ${program.cpuMs.children - cpu.children} ms`,
    '',
    '',
    'none',
  );

  amount('Memory, after the above', program.megabytes, ' MB', 150);
  for (const frames of [25_000, 50_000]) {
    await program.drawFrames(25_000, (frame) => (frame % 5000 < 2500 ? 'j' : 'k'));
    amount(`Memory after ${frames.toLocaleString('en')} frames`, program.megabytes, ' MB', 150);
  }
}

export async function againstVit(home, pending, completed, targets) {
  const size = pending.toLocaleString('en');
  const isLargest = pending >= 10_000;
  writeDatabase(home, pending, completed);
  const vit = await starts(isLargest ? 3 : 5, () => new Driven(home, 'vit', ['list']));
  const cold = await starts(5, () => {
    rmSync(home.path('.cache'), { recursive: true, force: true });
    return startPtui(home);
  });
  await cold.program.close();
  const { program, times } = await starts(7, () => startPtui(home));
  compared(`First rows, first start, ${size}`, cold.times, vit.times, 'vit', targets.first);
  compared(`First rows, second start, ${size}`, times, vit.times, 'vit', targets.second);
  const [{ moves, scrolls, bytes }, theirs] = await moving(program, vit.program);
  const filters = isLargest ? await filtersInVit(vit.program, 3) : [];
  await vit.program.close();
  compared(`Cursor move, ${size}`, moves, theirs.moves, 'vit', 0.7);
  compared(`Scroll by a row, ${size}`, scrolls, theirs.scrolls, 'vit', 0.8);
  if (isLargest) {
    amount('Most bytes for a cursor move', bytes, ' B', 1000);
    const keystrokes = await repeated(3, async () => {
      await program.frame('/');
      const frames = await repeated(19, (index) => program.frame('item1 +home due.any:'[index], 60));
      await program.frame('\x1b[27u', 60);
      return frames.map(({ ms }) => ms);
    });
    compared(`Filter keystroke, ${size}`, keystrokes.flat(), filters, 'vit’s new filter', 0.005);
    await editing(program, size);
    await endurance(program);
  }
  await program.close();
}
