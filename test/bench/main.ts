import { cpus } from 'node:os';
import { Home } from '../support/home.ts';
import { againstVit } from './against-vit.ts';
import { charts, graph, growth, subcommands, time } from './files.ts';
import { COLUMNS, ROWS } from './pty.ts';
import { heading } from './report.ts';

// `npm run bench` runs all of these; `npm run bench -- 1000 cli` runs some.
const PARTS = {
  200: (home) => againstVit(home, 200, 2000, {}),
  1000: (home) => againstVit(home, 1000, 5000, { second: 0.25 }),
  10000: (home) => againstVit(home, 10_000, 20_000, { first: 0.15, second: 0.05 }),
  growth,
  graph,
  time,
  charts,
  cli: subcommands,
};

const wanted = process.argv.slice(2);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, ${COLUMNS}×${ROWS}\n`);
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
