import type { LiveTask } from '../model/live-task.ts';
import { count, fullDate } from '../model/wording.ts';
import { factsOf, SIGNS } from './card.ts';

const HOW_TO_LINK = 'To link, select a prerequisite and Shift-click what waits for it, or drag with the right button.';

/** What the line under the canvas says when there is no news: all of a selected task, or what can be done. */
export function statusFor(tasks: readonly LiveTask[], links: number): string {
  const [task] = tasks;
  if (links > 0) return 'Delete (x) removes this link, or keeps one that was to go.';
  if (!task) return `${HOW_TO_LINK} ${SIGNS}`;
  if (tasks.length > 1) return `${count(tasks.length, 'task')} selected`;
  const { description, due, annotations = [] } = task.fields;
  const notes = annotations.map((note) => note.description);
  return [description, factsOf(task), due && `due ${fullDate(due)}`, ...notes].filter(Boolean).join(' · ');
}
