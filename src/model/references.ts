import { type Change, sameValue } from './change.ts';
import { groupBy } from './collections.ts';
import { fieldNames, type Patch, type Task } from './task.ts';

// A task in a file has no stored uuid, and another run may give it another. A reference finds it again by its text.

export interface Reference {
  readonly source: string;
  readonly description: string;
  /** Only where several tasks have that description: what tells each from the others, and which of them it is. */
  readonly twins?: readonly string[];
  readonly nth?: number;
}

/** By the uuid that the task had when the reference was made. */
export type References = Readonly<Record<string, Reference>>;

const keyOf = (source: string, description: string): string => `${source}\n${description}`;

/** Without uuids, which may differ, and times, which a file may not hold. */
function traitsOf({ fields, outline }: Task): string {
  const names = fieldNames(fields).filter((name) => !/^(depends|start|end|entry|modified)$/.test(name));
  return JSON.stringify([
    outline,
    names.sort().flatMap((name) => (sameValue(fields[name], '') ? [] : [name, fields[name]])),
  ]);
}

function namesakesAmong(tasks: readonly Task[], wanted: readonly string[]): Map<string, Task[]> {
  const descriptions = new Set(wanted);
  const named = tasks.filter(({ fields }) => descriptions.has(fields.description));
  return groupBy(named, ({ source, fields }) => keyOf(source, fields.description));
}

/** The uuids that a change names: its task's, and those of its links. */
export function uuidsIn(change: Change): string[] {
  const patches = change.kind === 'update' ? [change.task.fields, change.before, change.after] : [change.task.fields];
  return [change.task.uuid, ...patches.flatMap(({ depends = [] }) => depends)];
}

export function referencesTo(uuids: ReadonlySet<string>, tasks: readonly Task[]): References {
  const named = tasks.filter(({ uuid }) => uuids.has(uuid));
  const namesakes = namesakesAmong(
    tasks,
    named.map(({ fields }) => fields.description),
  );
  const entries = named.map((task): [string, Reference] => {
    const {
      source,
      fields: { description },
    } = task;
    const twins = namesakes.get(keyOf(source, description)) ?? [];
    return [
      task.uuid,
      { source, description, ...(twins.length > 1 ? { twins: twins.map(traitsOf), nth: twins.indexOf(task) } : {}) },
    ];
  });
  return Object.fromEntries(entries);
}

function referred({ twins, nth = 0 }: Reference, namesakes: readonly Task[]): Task | undefined {
  if (!twins) return namesakes.length === 1 ? namesakes[0] : undefined;
  const alike = namesakes.filter((task) => traitsOf(task) === twins[nth]);
  const wereAlike = twins.flatMap((traits, index) => (traits === twins[nth] ? index : []));
  return alike.length === wereAlike.length ? alike[wereAlike.indexOf(nth)] : undefined;
}

/** For each reference, the uuid that its task has among these. One that is not certain gets a uuid that no task has. */
export function resolve(references: References, tasks: readonly Task[]): Map<string, string> {
  const namesakes = namesakesAmong(
    tasks,
    Object.values(references).map(({ description }) => description),
  );
  const pairs = Object.entries(references).map(([uuid, reference]): [string, string] => {
    const found = referred(reference, namesakes.get(keyOf(reference.source, reference.description)) ?? []);
    return [uuid, found?.uuid ?? `lost-${uuid}`];
  });
  return new Map(pairs);
}

export function withUuids(change: Change, uuidFor: (uuid: string) => string): Change {
  const linked = <P extends Patch>(patch: P): P =>
    patch.depends ? { ...patch, depends: patch.depends.map(uuidFor) } : patch;
  const { uuid, fields, movedFrom } = change.task;
  const task = {
    ...change.task,
    uuid: uuidFor(uuid),
    fields: linked(fields),
    movedFrom: movedFrom && uuidFor(movedFrom),
  };
  return change.kind === 'update'
    ? { ...change, task, before: linked(change.before), after: linked(change.after) }
    : { ...change, task };
}
