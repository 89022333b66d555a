import { setTimeout } from 'node:timers/promises';
import { amount, row, timed } from './report.ts';

export async function endurance(program) {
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
  for (const frames of [12_500, 25_000]) {
    await program.drawFrames(12_500, (frame) => (frame % 5000 < 2500 ? 'j' : 'k'));
    amount(`Memory after ${frames.toLocaleString('en')} frames`, program.megabytes, ' MB', 150);
  }
}
