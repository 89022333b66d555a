import { type Change, changedSince } from '../model/change.ts';
import { groupBy, unique } from '../model/collections.ts';
import { SECOND } from '../model/dates.ts';
import { withoutChange } from '../model/merge.ts';
import { byUuid } from '../model/task.ts';
import { count } from '../model/wording.ts';
import { callsHaveEnded, isGoing } from '../system/runs.ts';
import { databaseOf, stagedChanges, unstagedTasks } from './board.ts';
import type { Journal } from './journal/journal.ts';
import type { StageRecord } from './journal/records.ts';
import { inThisRun, placesOf, referencesFor } from './referring.ts';
import type { Services } from './services.ts';
import { withStaged } from './stage.ts';
import { changesOf, ownerOf, type Step, type Write } from './step.ts';
import type { DataStore } from './store.ts';
import { type Result, writesFor } from './writes.ts';

// Takes up what a run has left behind because it was killed: its queue and its stage.

/** Writes the stage to the journal whenever it changes. Returns a function that stops that. */
export function keepStage(store: DataStore, journal: Journal): () => void {
  let kept = stagedChanges(store.state);
  return store.subscribe(() => {
    const { state } = store;
    const changes = stagedChanges(state);
    if (changes === kept || changes.length + kept.length === 0) return;
    kept = changes;
    const writes = writesFor(changes);
    const references = referencesFor(state, writes, () => unstagedTasks(state));
    journal.add({
      type: 'stage',
      run: journal.run,
      owner: journal.run,
      changes,
      places: placesOf(state, writes),
      references,
    });
  });
}

function stage(store: DataStore, label: string, changes: readonly Change[]): void {
  if (changes.length > 0) store.set({ stage: withStaged(store.state, label, changes) });
}

/** Whether all these sources are open here, and have been read. */
const canWrite = ({ state }: DataStore, places: readonly string[]): boolean =>
  places.every((place) => state.sources.some(({ source, failure }) => source.place === place && !failure));

function emptyStage(journal: Journal, record: StageRecord): void {
  journal.add({ ...record, run: journal.run, changes: [], references: {} });
}

/** Gives the number of changes that came back. */
function recoverStages(store: DataStore, journal: Journal): number {
  const left = [...journal.contents.stages.values()].filter(
    ({ owner, places }) => !isGoing(owner) && canWrite(store, places),
  );
  for (const record of left) {
    const writes: Write[] = record.changes.map((change) => ({
      kind: 'changes',
      source: change.task.source,
      changes: [change],
    }));
    stage(store, 'Brought back the stage', changesOf(inThisRun(store.state, writes, record.references)));
    emptyStage(journal, record);
  }
  return left.flatMap(({ changes }) => changes).length;
}

/** Of changes made on cached rows, those whose task has changed in another way. It may not have been meant. */
function doubtful(store: DataStore, changes: readonly Change[]): Change[] {
  const tasks = byUuid(unstagedTasks(store.state));
  return changes.filter((change) => {
    const stored = change.task.source === databaseOf(store.state)?.source.id ? tasks.get(change.task.uuid) : undefined;
    return (
      stored &&
      change.kind === 'update' &&
      changedSince(change.task, stored.fields).some((name) => !(name in change.after))
    );
  });
}

/** Queues the step again, and puts on the stage what cannot be stored. */
async function finish(store: DataStore, { writer }: Services, step: Step): Promise<Result> {
  const writes = step.writes && inThisRun(store.state, step.writes, step.references);
  const asked = changesOf(writes?.filter(({ kind }) => kind === 'changes') ?? []);
  const held = step.isFromCache ? doubtful(store, asked) : [];
  const kept = held.reduce(withoutChange, asked);
  const result = await writer.resume(step, held.length > 0 ? writesFor(kept) : writes);
  const unwritten = asked.filter((change) => !kept.includes(change) || result.unwritten.includes(change));
  stage(store, `Kept: ${step.label}`, unwritten);
  const failure = result.failure ?? (held.length > 0 ? 'It was made on cached rows that were out of date' : undefined);
  return { ...result, unwritten, failure };
}

/** A step may rely on those before it, so the run that is first to claim one run's steps gets them all. */
function claimed(journal: Journal, steps: readonly Step[]): readonly Step[] {
  const end = steps.findIndex((step) => !journal.claim(step));
  return end < 0 ? steps : steps.slice(0, end);
}

/** A log line is quoted, since it cannot go to the stage if it fails. */
function nameOf({ label, reverses, writes = [] }: Step): string {
  const lines = writes.flatMap((it) => (it.kind === 'file' && it.action.name === 'addLine' ? it.action.text : []));
  return [...(reverses ? [`${reverses.as} of`] : []), label, ...lines.map((text) => `“${text}”`)].join(' ');
}

const someOf = (names: readonly string[]): string => `${names.slice(0, 3).join('; ')}${names.length > 3 ? '; …' : ''}`;

function report(store: DataStore, steps: readonly Step[], results: readonly Result[], others: readonly string[]): void {
  const done = steps.filter((_, index) => !results[index]?.failure).map(nameOf);
  const failures = steps.flatMap((step, index) => {
    const { failure, unwritten = [] } = results[index] ?? {};
    return failure ? `${unwritten.length > 0 ? 'Put on the stage' : 'Not stored'}: ${nameOf(step)} (${failure})` : [];
  });
  const parts = [
    ...(done.length > 0 ? [`Finished ${count(done.length, 'edit')} from an earlier run: ${someOf(done)}`] : []),
    ...others,
    ...failures,
    ...unique(results.flatMap(({ notes }) => notes)).slice(0, 3),
  ];
  if (failures.length > 0) store.alert(parts.join(' · '));
  else if (parts.length > 0) store.say(parts.join(' · '));
}

/** A run that was killed as it began to apply its stage has left both the step and the stage. */
function dropAppliedStages(journal: Journal, steps: readonly Step[]): void {
  for (const { run, writes = [] } of steps) {
    const record = journal.contents.stages.get(run);
    const written = new Set(record ? changesOf(writes).map((change) => JSON.stringify(change)) : []);
    if (record?.changes.every((change) => written.has(JSON.stringify(change)))) emptyStage(journal, record);
  }
}

/** To be called once the journal and the sources have been read. `notes` are said together with its own. */
export async function recover(store: DataStore, services: Services, notes: readonly string[] = []): Promise<void> {
  const { journal, loader } = services;
  const leftSteps = (): Step[] =>
    [...journal.contents.steps.values()].filter((step) => !step.ending && !isGoing(ownerOf(step)));
  const leftStages = (): string[] => [...journal.contents.stages.keys()].filter((owner) => !isGoing(owner));
  const left = leftSteps();
  // A call of `task` outlives the ptui that made it. Until it ends, nobody can tell whether its edit is stored.
  const settled = new Set<string>();
  for (const run of unique(left.map(ownerOf)))
    if (await store.whileBusy('recovering', () => callsHaveEnded(run, store.state.config.taskTimeoutSeconds * SECOND)))
      settled.add(run);
  if (left.length > 0) await store.whileBusy('recovering', () => loader.refresh());
  dropAppliedStages(journal, left);
  const ready = left.filter((step) => settled.has(ownerOf(step)) && canWrite(store, step.places));
  const steps = [...groupBy(ready, ownerOf).values()].flatMap((own) => claimed(journal, own));
  const finishing: Promise<Result>[] = [];
  for (const step of steps) {
    // A task in a file is found by its text, and would be there twice while a step that added it is queued again.
    if (Object.keys(step.references).length > 0) await finishing.at(-1);
    finishing.push(finish(store, services, { ...step, owner: journal.run }));
  }
  const results = await Promise.all(finishing);
  const staged = leftStages().length > 0 ? await journal.inTurn(() => recoverStages(store, journal)) : 0;
  const whyLeft = (step: Step): string =>
    !canWrite(store, step.places)
      ? 'Left for a ptui that has their sources open'
      : settled.has(ownerOf(step))
        ? 'Left until the journal can be written'
        : 'Left for the next start, since `task` is still running';
  report(store, steps, results, [
    ...(staged > 0 ? [`Brought back ${count(staged, 'staged change')}`] : []),
    ...[...groupBy(leftSteps(), whyLeft)].map(([why, own]) => `${why}: ${someOf(own.map(nameOf))}`),
    ...(leftStages().length > 0 ? ['A stage from an earlier run waits for a ptui that has its sources open'] : []),
    ...notes,
  ]);
}
