import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/home.ts';
import { planText, writeDatabase } from './data.ts';
import { fill } from './journal.ts';
import { compared, repeated } from './report.ts';

const ROUNDS = 21;
const NODE = [process.execPath, '-e', '0'];
const ptuiTask = (...args) => [process.execPath, join(ROOT, 'dist/ptui-task.cjs'), ...args];

/** The times of each command, taken in turns after one round that fills the caches. */
async function inTurns(home, ...commands) {
  const rounds = await repeated(ROUNDS + 1, () =>
    commands.map(([program, ...args]) => {
      const start = performance.now();
      home.run(program, args);
      return performance.now() - start;
    }),
  );
  return commands.map((_, index) => rounds.slice(1).map((round) => round[index]));
}

async function againstNode(home, measure, args, most) {
  compared(measure, ...(await inTurns(home, ptuiTask(...args), NODE)), '`node -e 0`', most);
}

async function addToDatabase(home, size) {
  const words = ['add', 'buy', 'milk', 'due:tomorrow'];
  const [ours, node, task] = await inTurns(home, ptuiTask(...words), NODE, ['task', ...words]);
  const allowed = node.map((ms, round) => 3 * ms + 2 * task[round]);
  compared(`\`ptui-task add\` to Taskwarrior, ${size}`, ours, allowed, '3 × `node -e 0` + 2 × `task add`', 1);
}

export async function shell(home) {
  home.write('small.txt', planText(20));
  const toFile = ['add', '--to', 'small.txt', 'buy', 'milk', 'due:tomorrow'];
  await againstNode(home, '`ptui-task add` to a file', toFile, 3);
  writeDatabase(home, 1000, 5000);
  home.task('1', 'start');
  await againstNode(home, '`ptui-task status`, 1,000 tasks', ['status'], 2.5);
  fill(home);
  await againstNode(home, '`ptui-task add` to a file, with Taskwarrior and a full journal', toFile, 3);
  await addToDatabase(home, '1,000 tasks and 5,000 completed');
  rmSync(home.path('.task'), { recursive: true });
  writeDatabase(home, 1000, 0);
  await addToDatabase(home, '1,000 tasks');
}
