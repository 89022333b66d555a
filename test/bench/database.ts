import { rmSync } from 'node:fs';
import { writeDatabase } from './data.ts';
import { edits } from './edits.ts';
import { endurance } from './endurance.ts';
import {
  downAndUp,
  isSettled,
  moving,
  ROWS_WALKED,
  settled,
  startPeer,
  startPeerWithAllTasks,
  startPtui,
} from './programs.ts';
import { ROWS } from './pty.ts';
import { amount, compared, repeated, timed } from './report.ts';

const PEER = 'taskwarrior-tui';
const A_ROW = /item\d+/;

/** taskwarrior-tui runs `task` for the details of the rows near its cursor, also after it has drawn. */
async function rested(home, peer) {
  do await peer.quiet(200);
  while (home.childrenOf(peer.child.pid).length > 0);
}

async function starts(home, size, rounds, targets) {
  const firstRows = async (program, rest) => {
    const ms = await program.firstRows(A_ROW);
    await rest(program);
    await program.close();
    return ms;
  };
  const [theirs, first, later] = [[], [], []];
  for (let round = 0; round < rounds; round++) {
    theirs.push(await firstRows(startPeer(home), (peer) => rested(home, peer)));
    rmSync(home.path('.cache'), { recursive: true, force: true });
    first.push(await firstRows(startPtui(home), settled));
    later.push(await firstRows(startPtui(home), settled));
  }
  compared(`First rows, first start, ${size}`, first, theirs, PEER, targets.first);
  compared(`First rows, later starts, ${size}`, later, theirs, PEER, targets.later);
}

/** It keeps the details that it has fetched, so after one walk over the rows a move costs it only the drawing. */
async function prepared(home, peer) {
  await peer.firstRows(A_ROW);
  await rested(home, peer);
  for (let index = 0; index < 2 * ROWS_WALKED; index++) await peer.frame(downAndUp(index));
  await rested(home, peer);
  return peer;
}

async function scrolling(ptui, size) {
  await repeated(ROWS, () => ptui.frame('j', 15));
  timed(`Scroll by a row, ${size}`, await repeated(40, async () => (await ptui.frame('j')).ms));
}

async function movesBesidePeer(home, size) {
  const peers = [await prepared(home, startPeerWithAllTasks(home)), await prepared(home, startPeer(home))];
  const ptui = await settled(startPtui(home));
  for (const which of ['first', 'next']) {
    const [{ moves }, all, page] = await moving(ptui, ...peers);
    compared(`Cursor move, the ${which} ${moves.length}, ${size}`, moves, all.moves, `${PEER} listing all:`, 0.5);
    compared('The same', moves, page.moves, `${PEER} listing one page:`);
  }
  await Promise.all(peers.map((peer) => peer.close()));
  await scrolling(ptui, size);
  await ptui.close();
}

/** With this many tasks, taskwarrior-tui starts some twenty calls of `task` at once for a move, time and again. */
async function movesAlone(home, size) {
  const ptui = await settled(startPtui(home));
  const [{ moves, bytes }] = await moving(ptui);
  timed(`Cursor move, the first ${moves.length}, ${size}`, moves);
  amount('Most bytes for a cursor move', bytes, ' B', 1000);
  await scrolling(ptui, size);
  await ptui.close();
}

async function filtering(ptui, size) {
  const keystrokes = await repeated(3, async () => {
    await ptui.frame('/');
    const frames = await repeated(19, (index) => ptui.frame('item1 +home due.any:'[index], 60));
    await ptui.frame('\x1b[27u', 60);
    return frames.map(({ ms }) => ms);
  });
  timed(`Filter keystroke, ${size}`, keystrokes.flat(), 50);
}

async function charts(home) {
  const program = await settled(startPtui(home));
  const isDrawn = (screen) => isSettled(screen) && screen.includes('by day');
  timed('Charts of 30,000: first opening, with the export of finished tasks', [await program.until('gb', isDrawn)]);
  await program.quiet(1500);
  const frames = await repeated(30, (index) => program.frame('plpll'[index % 5], 200));
  timed(
    'Charts of 30,000: another chart or period',
    frames.map(({ ms }) => ms),
    100,
  );
  await program.close();
}

export async function everyday(home) {
  writeDatabase(home, 1000, 5000);
  await starts(home, '1,000', 5, { first: 0.25, later: 0.12 });
  await movesBesidePeer(home, '1,000');
  await edits(home, '1,000', { rounds: 5, bursts: 3, targets: { calls: 3, stored: 1.5, tenStored: 6 } });
}

export async function large(home) {
  writeDatabase(home, 10_000, 20_000);
  await starts(home, '10,000', 1, {});
  await movesAlone(home, '10,000');
  await edits(home, '10,000', { rounds: 2, bursts: 1, targets: {} });
  await charts(home);
  const ptui = await settled(startPtui(home));
  await filtering(ptui, '10,000');
  await endurance(ptui);
  await ptui.close();
}
