import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isSettled, startPtui } from '../bench/programs.ts';
import { Home, ROOT } from '../support/home.ts';
import { svgOf } from './svg.ts';

// `npm run picture` draws the README's picture from the real demo.

const SIZE = { columns: 124, rows: 26 };

const home = new Home();
home.env.COLORFGBG = '15;0';
const program = startPtui(home, '--demo');
try {
  program.resize(SIZE);
  await program.when((screen) => isSettled(screen) && screen.includes('Urg'));
  await program.frame('jj', 1000);
  await program.catchUp();
  writeFileSync(join(ROOT, 'docs/screenshot.svg'), svgOf(program.cells, SIZE));
} finally {
  await program.close();
  await home.remove();
}
