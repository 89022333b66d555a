import { randomUUID } from 'node:crypto';
import { whyCycle } from '../model/board.ts';
import { type Change, missingFrom, patched, update } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Fields, Patch, Task } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import { withEffortAsUda, withUdaAsEffort } from '../query/effort-uda.ts';
import type { Settings } from '../query/settings.ts';
import type { Source, Storable } from '../sources/source.ts';
import { scopeOf, settingsIn, sourceOf } from './board.ts';
import type { Data } from './data.ts';
import { inPlanTerms } from './plan-terms.ts';

// From what the user asks for to changes that a source can store. Each function throws the reason if it cannot.

function accepted({ patch, refused }: Storable): Patch {
  const [reason] = refused.values();
  if (reason !== undefined) throw new Error(reason);
  return patch;
}

/** A source knows neither the types of UDAs nor the config. So a plan is given dates as text, and a database the effort by its UDA. */
function inTermsOf(source: Source, patch: Patch, settings: Settings): Patch {
  if (source.abilities.isPlan) return inPlanTerms(patch, settings);
  return source.database ? withEffortAsUda(patch, settings) : patch;
}

export class CrossSourceLink extends Error {}

/** Why one task cannot wait for another, if it cannot. */
export function linkProblem(state: Data, task: Task, prerequisite: LiveTask): Error | undefined {
  const { board } = scopeOf(state);
  const [name, otherName] = [quoted(task.fields.description), quoted(prerequisite.fields.description)];
  if (task.source !== prerequisite.source) {
    const [here, there] = [task, prerequisite].map(({ source }) => sourceOf(state, source).label);
    return new CrossSourceLink(
      `${name} is in ${here} and ${otherName} is in ${there}; neither can store a dependency on the other`,
    );
  }
  if (board.find(task.uuid) === prerequisite) return new Error('A task cannot depend on itself');
  const cycle = whyCycle(board, task, prerequisite);
  return cycle ? new Error(cycle) : undefined;
}

function checkLinks(state: Data, task: Task, added: readonly string[] = []): void {
  for (const uuid of added) {
    const prerequisite = scopeOf(state).board.find(uuid);
    const problem = prerequisite && linkProblem(state, task, prerequisite);
    if (problem) throw problem;
  }
}

/** Without what the board has worked out, which would otherwise live on in the undo history. */
export function storedForm({
  uuid,
  source,
  id,
  fields,
  location,
  written,
  isInPlan,
  groups,
  outline,
  mirrors,
}: Task): Task {
  return { uuid, source, id, fields, location, written, isInPlan, groups, outline, mirrors };
}

export function changeFor(state: Data, task: Task, patch: Patch): Change | undefined {
  const source = sourceOf(state, task.source);
  const touched = update(task, inTermsOf(source, patch, settingsIn(state)))?.after ?? {};
  const isRemoval = touched.status === 'deleted' && !source.abilities.keepsDeleted;
  const storable = accepted(source.toStorable(task, isRemoval ? {} : touched));
  if (isRemoval) return { kind: 'remove', task: storedForm(task) };
  checkLinks(state, task, missingFrom(storable.depends, task.fields.depends));
  return update(storedForm(task), storable);
}

export function blankTask(source: Source): Task {
  return {
    uuid: randomUUID(),
    source: source.id,
    isInPlan: source.abilities.isPlan,
    fields: { description: '', status: 'pending' },
  };
}

/** The project is named even when there is none, so that a file gives its own and the row shows as it will be stored. */
export function storableAsNew(source: Source, fields: Fields, settings: Settings): Storable {
  const patch = { project: undefined, ...patched(fields, {}) };
  return storablePart(source, source.abilities.isPlan ? withUdaAsEffort(patch, settings) : patch, settings);
}

/** A new task as the source will store it. */
export function newTask(source: Source, fields: Fields, settings: Settings): Task {
  const task = blankTask(source);
  return { ...task, fields: patched(task.fields, accepted(storableAsNew(source, fields, settings))) };
}

export function creationOf(state: Data, source: Source, fields: Fields): Change {
  const task = newTask(source, fields, settingsIn(state));
  checkLinks(state, task, task.fields.depends);
  return { kind: 'create', task };
}

/** The part of a patch that a source can hold, and the reasons for the rest. */
export function storablePart(source: Source, patch: Patch, settings: Settings): Storable {
  return source.toStorable(blankTask(source), inTermsOf(source, patch, settings));
}
