import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { unendedSteps } from '../support/journal.ts';
import { seeded } from '../support/tasks.ts';
import { ctrl, ENTER, openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

// The built program is killed at seeded moments, while it edits and while it recovers. PTUI_KILLS=200 makes the long run.
const KILLS = Number(process.env.PTUI_KILLS ?? 4);
const SIZE = { columns: 140, rows: 20 };

/** Edits that would show if they were made twice. Each has its keys, its message, and the tasks that it leaves. */
function editsOf(random, prefix) {
  const edits = [];
  let tasks = [];
  const push = (keys, message, next) => {
    edits.push({ keys, message, tasks: next });
    tasks = next;
  };
  for (let index = 0, count = random.int(1, 3); index < count; index++) {
    const name = `${prefix}n${index}`;
    const withLast = (changes) => [...tasks.slice(0, -1), { ...tasks.at(-1), ...changes }];
    // The prompt may open on what an earlier kill interrupted.
    const typed = (key, text) => `${key}${ctrl('u')}${text}${ENTER}`;
    push(typed('a', name), `Added “${name}”`, [...tasks, { name, status: 'pending', notes: [] }]);
    if (random.chance(0.6)) push(typed('A', `on ${name}`), `Annotated “${name}”`, withLast({ notes: [`on ${name}`] }));
    if (!random.chance(0.6)) continue;
    const before = tasks;
    push('d', ` Completed “${name}” ·`, withLast({ status: 'completed' }));
    if (random.chance(0.4)) push('u', `Undone: Completed “${name}”`, before);
  }
  return edits;
}

const inOrder = (tasks) => tasks.toSorted((a, b) => a.name.localeCompare(b.name));

describeWith(['task', 'tmux'], 'kill -9', () => {
  it.each([
    ['Taskwarrior', () => scratch().taskwarrior(['first']), (home) => home.tasks(), 500],
    ['a file', () => scratch({ 'project.txt': '^[ ] first\n' }), (home) => home.exported('project.txt'), 60],
  ])(
    `loses no shown edit in %s and makes none twice, ${KILLS} times`,
    { timeout: 240_000 + KILLS * 20_000 },
    async (_, create, read, longestWaitMs) => {
      const [home, random] = [create(), seeded(17)];
      const stored = () =>
        inOrder(
          read(home).map(({ description, status, annotations = [] }) => ({
            name: description,
            status,
            notes: annotations.map((note) => note.description),
          })),
        );
      const kill = async (ui) => {
        await setTimeout(random.int(0, longestWaitMs));
        process.kill(ui.pid, 'SIGKILL');
        await ui.sees('exit 137');
        const screen = ui.screen();
        // The calls of `task` that it has started go on, as they would for a user.
        await ui.closeWindow();
        return screen;
      };
      let allowed = [stored()];
      let withOpenSteps = 0;
      for (let kills = 0; ; kills++) {
        const wasOpen = unendedSteps(home).length > 0;
        withOpenSteps += Number(wasOpen);
        const ui = await openApp(home, [], { ...SIZE, settle: false });
        if (wasOpen && kills < KILLS && random.chance(0.3)) {
          await kill(ui);
          continue;
        }
        await expect.poll(() => unendedSteps(home)).toEqual([]);
        await ui.settles();
        expect(ui.screen()).not.toMatch('staging');
        const found = stored();
        expect(allowed, `after kill ${kills}`).toContainEqual(found);
        if (kills >= KILLS) break;
        const edits = editsOf(random, `k${kills}`);
        const awaited = random.int(0, edits.length);
        for (const { keys, message } of edits.slice(0, awaited)) {
          ui.send(keys);
          await ui.sees(message);
        }
        if (awaited < edits.length) ui.send(...edits.slice(awaited).map(({ keys }) => keys));
        const screen = await kill(ui);
        const shown = Math.max(awaited, edits.findLastIndex(({ message }) => screen.includes(message)) + 1);
        allowed = [[], ...edits.map(({ tasks }) => tasks)].slice(shown).map((tasks) => inOrder([...found, ...tasks]));
      }
      if (process.env.PTUI_KILLS) console.log(`${withOpenSteps} of ${KILLS} kills left edits to finish`);
    },
  );
});
