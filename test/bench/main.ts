import { cpus } from 'node:os';
import { Home } from '../support/home.ts';
import { TASK_VERSION, versionOf } from '../support/versions.ts';
import { everyday, large } from './database.ts';
import { graph, growth, subcommands, time } from './files.ts';
import { finding } from './finding.ts';
import { journal } from './journal.ts';
import { planning } from './planning.ts';
import { COLUMNS, ROWS } from './pty.ts';
import { heading } from './report.ts';
import { shell } from './shell.ts';
import { today } from './today.ts';

// `npm run bench` runs all of these; `npm run bench -- 1000 cli` runs some.
const PARTS = {
  1000: everyday,
  10000: large,
  find: finding,
  today,
  journal,
  growth,
  graph,
  plan: planning,
  time,
  cli: subcommands,
  shell,
};

const wanted = process.argv.slice(2);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, ${COLUMNS}×${ROWS}`);
console.log(`Taskwarrior ${TASK_VERSION}, Timewarrior ${versionOf('timew')}, ${versionOf('taskwarrior-tui')}\n`);
heading();
for (const [name, measure] of Object.entries(PARTS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const home = new Home();
  try {
    await measure(home);
  } finally {
    await home.remove();
  }
}
