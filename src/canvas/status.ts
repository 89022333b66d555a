import type { LiveTask } from '../model/live-task.ts';
import { count, fullDate } from '../model/wording.ts';
import type { Bubble } from './bubbles.ts';
import { factsOf, SIGNS } from './card.ts';
import type { Payload } from './payload.ts';

export const AFTER_COPYING = 'Copied. Paste the commands into a terminal, then press “I have run them”.';
const HOW_TO_LINK = 'To link, select a task and Shift-click what waits for it, or drag with the right button.';
const HOW_TO_ASSIGN = 'Drop a card on a bubble to give it that project or tag.';

/** The line under the canvas when there is no message: a selected task in full, or a hint on what to do. */
export function statusFor(tasks: readonly LiveTask[], links: number, [bubble]: readonly Bubble[]): string {
  const [task] = tasks;
  if (links > 0) return 'Delete (x) removes this dependency, or keeps one that was to go.';
  if (!task && bubble) return `${bubble.id} · ${count(bubble.openTasks, 'open task')} · ${HOW_TO_ASSIGN}`;
  if (!task) return `${HOW_TO_LINK} ${HOW_TO_ASSIGN}\n${SIGNS}`;
  if (tasks.length > 1) return `${count(tasks.length, 'task')} selected`;
  const { description, due, annotations = [] } = task.fields;
  const notes = annotations.map((note) => note.description);
  return [description, factsOf(task), due && `due ${fullDate(due)}`, ...notes].filter(Boolean).join(' · ');
}

/** What the user should know on opening the page, if anything. */
export function greetingFor({ unplaced }: Payload, gone: readonly string[]): string | undefined {
  if (gone.length > 0) return `✗ Taken off the stage, as the task is no longer open: ${gone.join('; ')}`;
  return unplaced > 0 ? `${count(unplaced, 'more task')} would match, and wait in the drawer.` : undefined;
}
