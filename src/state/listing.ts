import type { LiveTask } from '../model/live-task.ts';
import type { Annotation } from '../model/task.ts';

export type ListLine =
  | { readonly kind: 'task'; readonly task: LiveTask; readonly index: number }
  | { readonly kind: 'note'; readonly note: Annotation }
  /** A blank line if it has no text. */
  | { readonly kind: 'heading'; readonly text: string; readonly detail?: string };

/** The tasks that the cursor moves over, and the lines that they take among headings and notes. */
export interface Listing {
  readonly tasks: readonly LiveTask[];
  readonly lines: readonly ListLine[];
  readonly lineOfTask: readonly number[];
}

export interface Section {
  readonly heading?: string;
  readonly detail?: string;
  readonly tasks: readonly LiveTask[];
}

/** `notesOf` gives the lines to put under a task. */
export function listingFrom(
  sections: readonly Section[],
  notesOf?: (task: LiveTask) => readonly Annotation[] | undefined,
): Listing {
  const tasks: LiveTask[] = [];
  const lines: ListLine[] = [];
  const lineOfTask: number[] = [];
  for (const { heading, detail, tasks: members } of sections) {
    if (heading !== undefined) lines.push({ kind: 'heading', text: heading, detail });
    for (const task of members) {
      lineOfTask.push(lines.length);
      lines.push({ kind: 'task', task, index: tasks.push(task) - 1 });
      for (const note of notesOf?.(task) ?? []) lines.push({ kind: 'note', note });
    }
  }
  return { tasks, lines, lineOfTask };
}
