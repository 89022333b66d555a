import { BIN } from '../support/home.ts';
import { Driven } from './pty.ts';
import { repeated } from './report.ts';

export const startOn = (view, home, ...args) => new Driven(home, process.execPath, [BIN, '--view', view, ...args]);
/** On the table, whichever view the last measure left open. */
export const startPtui = (home, ...args) => startOn('tasks', home, ...args);
export const isSettled = (screen) => /^ ptui(?!.*(refreshing|writing))/.test(screen);

export async function settled(ptui) {
  await ptui.when((screen) => isSettled(screen) && screen.includes('item'));
  await ptui.quiet(500);
  return ptui;
}

/** taskwarrior-tui as it comes, which lists one page of tasks. */
export const startPeer = (home) => new Driven(home, 'taskwarrior-tui', []);

export function startPeerWithAllTasks(home) {
  const TASKRC = home.write('all.taskrc', `${home.read('.taskrc')}report.next.filter=+PENDING -WAITING\n`);
  return startPeer({ dir: home.dir, env: { ...home.env, TASKRC } });
}

/** The rows that timed moves go over, all of which both programs have in view. */
export const ROWS_WALKED = 15;
export const downAndUp = (index) => (index % (2 * ROWS_WALKED) < ROWS_WALKED ? 'j' : 'k');

/** The programs take turns key by key, so that a change in the machine's speed touches them alike. */
export async function moving(...programs) {
  const rounds = await repeated(4 * ROWS_WALKED, (index) =>
    repeated(programs.length, (nth) => programs[nth].frame(downAndUp(index))),
  );
  return programs.map((_, nth) => ({
    moves: rounds.map((round) => round[nth].ms),
    bytes: Math.max(...rounds.map((round) => round[nth].bytes)),
  }));
}
