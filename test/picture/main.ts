import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isSettled, startPtui } from '../bench/programs.ts';
import { Home, ROOT } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { copyOf, svgOf } from './svg.ts';

// `npm run picture` makes the README's recording from the real demo. Each frame is the screen once a key has had its
// effect, and is held for as long as a reader needs.

const SIZE = { columns: 120, rows: 28 };
const MOST_BYTES = 400_000;
const LETTER_MS = 90;

const home = new Home();
home.env.COLORFGBG = '15;0';
const program = startPtui(home, '--demo');
const frames = [];
let caption = '';

async function record(keys, ms, expected = '') {
  await program.when((screen) => isSettled(screen) && screen.includes(expected));
  await program.quiet(150);
  await program.catchUp();
  frames.push({ cells: program.cells.map((row) => row.map(copyOf)), caption, keys, ms });
}

async function press(keys, ms, expected = '') {
  await program.frame({ enter: ENTER, esc: ESC }[keys] ?? keys.replaceAll(' ', ''));
  await record(keys, ms, expected);
}

async function type(text, ms) {
  for (const [index, letter] of [...text].entries()) {
    await program.frame(letter);
    await record(letter === ' ' ? 'space' : letter, index === text.length - 1 ? ms : LETTER_MS);
  }
}

try {
  program.resize(SIZE);
  caption = 'Taskwarrior, project.txt plans and egt files in one table';
  await program.quiet(1000);
  await record('', 3000, 'Urg');
  frames[0].isStill = true;

  caption = 'Capture a task, and see how it is read';
  await press('a', 700, 'Add');
  await type('Buy a cake stand project:bakery +errand due:tomorrow', 1800);
  await press('enter', 1800, 'Added');

  caption = 'Plan the day';
  await press('g y', 3200, 'Could be next');
  await press('~', 600, 'Set effort');
  await type('45m', 700);
  await press('enter', 1200);
  await press('*', 2200, 'Planned for today');
  caption = 'Catch up on a weekly task that was missed three times';
  while (!/▶.*×3/.test(program.screen())) await press('k', 350);
  frames.at(-1).ms = 1200;
  await press('B', 2200, 'Caught up');

  caption = 'Filter as you type';
  await press('g t', 900, 'Urg');
  await press('/', 500);
  await type('+errand', 1600);
  await press('enter', 500);
  caption = 'Edit several tasks at once, in Taskwarrior and in a file';
  await press('V', 1200, '4 marked');
  await press('m', 600, 'Modify 4 tasks');
  await type('priority:H', 1000);
  await press('enter', 2000, 'Modified 4 tasks');
  caption = 'Undo it all with one key';
  await press('u', 2200, 'Undone');
  await press('esc', 800, 'Draft the offer');

  caption = 'See what waits for what';
  await press('g g', 600);
  await press('g d', 3000, 'can start');
  await press('l', 900);
  await press('l', 1200);
  caption = 'See when it will be done, and what will be late';
  await press('g p', 3800, 'critical');
  caption = 'The month';
  await press('g c', 3000, 'scheduled');
  caption = 'Your hours, from Timewarrior and the egt logs';
  await press('g l', 3200, 'Intervals');
  caption = 'Your progress';
  await press('g b', 3000, 'open now');
  caption = 'Every view lists its keys';
  await press('?', 3000, 'search all');

  const svg = svgOf(
    frames,
    'A minute of ptui --demo: adding, planning, filtering, editing and undoing, then each view',
  );
  if (Buffer.byteLength(svg) > MOST_BYTES) throw new Error(`The recording has ${Buffer.byteLength(svg)} bytes`);
  writeFileSync(join(ROOT, 'docs/demo.svg'), svg);
} finally {
  await program.close();
  await home.remove();
}
