import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratch } from '../support/home.ts';
import { ctrl, ENTER, ESC } from '../support/keys.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

// Plays the numbered steps of docs/tutorial.md, in which these phrases have a meaning:
//   press `g y`, type `text`   are sent
//   the cursor is on **text**  is in the selected row
//   **text** is gone           leaves the screen
//   **text**                   is on the screen
//   (Needs Program.)           skips the step where the program is missing

const PAGE = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
const STEPS = [...PAGE.matchAll(/^\d+\. .*(\n +\S.*)*/gm)].map(([step]) => step.replace(/\n +/g, ' '));
const PHRASE =
  /(?:(?<verb>press|type) )?`(?<code>[^`]+)`|(?<cursor>cursor is on )?\*\*(?<text>.+?)\*\*(?<gone> is gone)?/gi;

function bytesOf({ verb, code }) {
  if (!verb) throw new Error(`The step does not say whether to press or to type \`${code}\``);
  const key = (name) => ({ enter: ENTER, esc: ESC })[name] ?? (name.startsWith('ctrl-') ? ctrl(name.at(-1)) : name);
  return verb.toLowerCase() === 'type' ? code : code.split(' ').map(key).join('');
}

/** A step as runs of keys, each with what the page says that they lead to. */
function movesOf(step) {
  const moves = [];
  for (const { groups } of step.matchAll(PHRASE)) {
    if (groups.code && moves.at(-1)?.claims.length !== 0) moves.push({ keys: '', claims: [] });
    if (groups.code) moves.at(-1).keys += bytesOf(groups);
    else moves.at(-1).claims.push(groups);
  }
  return moves;
}

function holds({ cursor, text, gone }, screen) {
  const part = cursor ? (screen.match(/│▶.*/g)?.join() ?? '') : screen;
  // While a picker is open, its own cursor is not the one that is meant.
  return cursor ? part.includes(text) && !screen.includes('enter accept') : part.includes(text) !== Boolean(gone);
}

async function play(ui, step) {
  for (const { keys, claims } of movesOf(step)) {
    const untrue = () => {
      const screen = ui.screen();
      return claims.some((claim) => !holds(claim, screen)) ? screen : undefined;
    };
    if (step !== STEPS.at(-1)) expect(untrue(), `Nothing to wait for in: ${step}`).toBeDefined();
    for (const { text, gone } of claims) if (gone) await ui.sees(text);
    ui.send(keys);
    await expect.poll(untrue, { message: step }).toBeUndefined();
    if (step !== STEPS.at(-1)) await ui.settles();
  }
}

/** A home in which it is this hour of the day, so that midnight does not pass during a test. */
function homeAt(hour) {
  const home = scratch();
  const behind = ((new Date().getUTCHours() - hour + 36) % 24) - 12;
  home.env.TZ = `Etc/GMT${behind < 0 ? '' : '+'}${behind}`;
  return home;
}

async function playAll(home, steps, size) {
  const ui = await openApp(home, ['--demo'], size);
  await ui.selects('Draft the offer');
  for (const step of steps) await play(ui, step);
  await ui.sees('exit 0');
}

it('numbers the steps of the tutorial in order, and has keys in each', () => {
  expect(STEPS.length).toBeGreaterThan(20);
  expect(STEPS.map((step) => Number.parseInt(step, 10))).toEqual(STEPS.map((_, index) => index + 1));
  expect(STEPS.filter((step) => movesOf(step).length === 0)).toEqual([]);
});

describeWith(['task', 'timew', 'tmux'], 'the demo', () => {
  it('does what the tutorial says', () => playAll(homeAt(14), STEPS, { columns: 80, rows: 24 }));

  it.each([0, 22])('fills every section of Today, and the time view, in hour %i', async (hour) => {
    const ui = await openApp(homeAt(hour), ['--demo', '--view', 'today'], { columns: 80, rows: 24 });
    await ui.sees(/Now.*Overdue.*ferns ↻ ×3.*Today {2}2.*Left over.*Could be next.*Done today.*Send the invoice/s);
    await ui.does('gl', /–now .*Draft the offer/, 'thesis');
  });
});

describeWith(['tmux'], 'the demo without Taskwarrior and Timewarrior', () => {
  it('does what the tutorial says', () => {
    const home = homeAt(1);
    home.only();
    const steps = STEPS.filter((step) => !step.includes('(Needs '));
    return playAll(home, steps, { columns: 120, rows: 32 });
  });
});
