import type { LiveTask } from '../model/live-task.ts';
import { type Annotation, textOf } from '../model/task.ts';
import { NO_PROJECT } from '../model/wording.ts';
import { readerOf } from '../query/attributes.ts';
import { derive } from './derive.ts';
import { reportOf, rowsOf, sortOf } from './rows.ts';
import type { State } from './state.ts';
import { scopeOf } from './tasks.ts';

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

export function listingFrom(sections: readonly Section[], showsNotes = false): Listing {
  const tasks: LiveTask[] = [];
  const lines: ListLine[] = [];
  const lineOfTask: number[] = [];
  for (const { heading, detail, tasks: members } of sections) {
    if (heading !== undefined) lines.push({ kind: 'heading', text: heading, detail });
    for (const task of members) {
      lineOfTask.push(lines.length);
      lines.push({ kind: 'task', task, index: tasks.push(task) - 1 });
      if (showsNotes) for (const note of task.fields.annotations ?? []) lines.push({ kind: 'note', note });
    }
  }
  return { tasks, lines, lineOfTask };
}

/** A report whose description has no style lists annotations, as in `task`; the toggle turns either way round. */
function showsNotes(state: State): boolean {
  const isCombined = reportOf(state).columns?.some(
    ({ attribute, style }) => attribute === 'description' && /^(combined)?$/.test(style),
  );
  return state.showsNotes !== (isCombined === true);
}

const tableRows = derive(
  (state) => [rowsOf(state), state.sketched],
  (rows, sketched) => {
    const leaving = new Set(sketched?.changes.map(({ task }) => task.uuid));
    return sketched ? rows.filter(({ uuid }) => !leaving.has(uuid)) : rows;
  },
);

export const tableListing = derive(
  (state) => [tableRows(state), sortOf(state), scopeOf(state), state.grouped, showsNotes(state)],
  (rows, keys, scope, grouped, withNotes) => {
    const readers = keys.filter(({ breaks }) => breaks).map(({ attribute }) => readerOf(attribute, scope));
    if (readers.length === 0) return listingFrom([{ tasks: rows }], withNotes);
    const runs: { value: string; tasks: LiveTask[] }[] = [];
    for (const task of rows) {
      const value = readers.map((read) => textOf(read(task))).join('\n');
      if (runs.at(-1)?.value === value) runs.at(-1)?.tasks.push(task);
      else runs.push({ value, tasks: [task] });
    }
    const sections = runs.map(({ value, tasks }, index): Section => {
      return grouped
        ? { heading: value || NO_PROJECT, detail: String(tasks.length), tasks }
        : { heading: index > 0 ? '' : undefined, tasks };
    });
    return listingFrom(sections, withNotes);
  },
);
