import { randomUUID } from 'node:crypto';
import { whyCycle } from '../model/board.ts';
import { type Change, missingFrom, patched, update } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Fields, Patch, Task } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import type { Expressed, Source } from '../sources/source.ts';
import type { State } from './state.ts';
import { scopeOf, sourceOf } from './tasks.ts';

// From what the user asks for to changes that a source can store. Each function throws the reason if it cannot.

function accepted({ patch, refused }: Expressed): Patch {
  const [reason] = refused.values();
  if (reason !== undefined) throw new Error(reason);
  return patch;
}

export class CrossSourceLink extends Error {}

/** Why one task cannot wait for another, if it cannot. */
export function linkProblem(state: State, task: Task, prerequisite: LiveTask): Error | undefined {
  const { board } = scopeOf(state);
  const [name, otherName] = [quoted(task.fields.description), quoted(prerequisite.fields.description)];
  if (task.source !== prerequisite.source) {
    const [here, there] = [task, prerequisite].map(({ source }) => sourceOf(state, source).label);
    return new CrossSourceLink(
      `${name} is in ${here} and ${otherName} is in ${there}; neither can store a link to the other`,
    );
  }
  if (board.find(task.uuid) === prerequisite) return new Error('A task cannot depend on itself');
  const cycle = whyCycle(board, task, prerequisite);
  return cycle ? new Error(cycle) : undefined;
}

function checkLinks(state: State, task: Task, added: readonly string[] = []): void {
  for (const uuid of added) {
    const prerequisite = scopeOf(state).board.find(uuid);
    const problem = prerequisite && linkProblem(state, task, prerequisite);
    if (problem) throw problem;
  }
}

/** Without what the board has worked out, which would otherwise live on in the undo history. */
export function storedForm({ uuid, source, id, fields, location, written, groups, outline, mirrors }: Task): Task {
  return { uuid, source, id, fields, location, written, groups, outline, mirrors };
}

export function changeFor(state: State, task: Task, patch: Patch): Change | undefined {
  const source = sourceOf(state, task.source);
  const touched = update(task, patch)?.after ?? {};
  const isRemoval = touched.status === 'deleted' && !source.keepsDeleted;
  const expressed = accepted(source.express(task, isRemoval ? {} : touched));
  if (isRemoval) return { kind: 'remove', task: storedForm(task) };
  checkLinks(state, task, missingFrom(expressed.depends, task.fields.depends));
  return update(storedForm(task), expressed);
}

export function blankTask(source: Source): Task {
  return { uuid: randomUUID(), source: source.id, fields: { description: '', status: 'pending' } };
}

/** The project is named even when there is none, so that a file gives its own and the row shows as it will be stored. */
export function holdableAsNew(source: Source, fields: Fields): Expressed {
  return holdable(source, { project: undefined, ...patched(fields, {}) });
}

/** A new task as the source will store it. */
export function newTask(source: Source, fields: Fields): Task {
  const task = blankTask(source);
  return { ...task, fields: patched(task.fields, accepted(holdableAsNew(source, fields))) };
}

export function creationOf(state: State, source: Source, fields: Fields): Change {
  const task = newTask(source, fields);
  checkLinks(state, task, task.fields.depends);
  return { kind: 'create', task };
}

/** The part of a patch that a source can hold, and the reasons for the rest. */
export function holdable(source: Source, patch: Patch): Expressed {
  return source.express(blankTask(source), patch);
}
