import { boardOf, whyCycle } from '../model/board.ts';
import { applyChanges, type Change, linksMadeBy, outcomeOf, patched, update } from '../model/change.ts';
import { lazy, toggled, unique } from '../model/collections.ts';
import { wholeSeconds } from '../model/dates.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import { mergeChanges, withoutChange } from '../model/merge.ts';
import { type Entry, review } from '../model/review.ts';
import { byUuid, type Patch, type Status, type Task } from '../model/task.ts';
import { count, quoted } from '../model/wording.ts';
import type { Scope } from '../query/attributes.ts';
import { checkTag } from '../query/field-value.ts';
import { patchFor, statusPatch } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import { whole } from '../query/problem.ts';
import { settingsOf } from '../query/settings.ts';
import { goesByImport, taskCommands } from '../query/task-commands.ts';
import { whyUnstorable } from '../query/task-json.ts';
import { type Bubble, bubblesOf } from './bubbles.ts';
import type { Payload } from './payload.ts';

const READ_ONLY = 'Tasks from files are read-only here';
const NO_INSTANCE = 'A recurring task has instances only once it is stored; they show on a page written after that';

/** The page's staged changes. An edit gives a new stage, or throws the reason why it cannot be made. */
export class Stage {
  readonly #payload: Payload;
  readonly #stored: readonly Task[];
  readonly #changeOf: ReadonlyMap<string, Change>;
  /** The changes that the user says have been stored since the page was written. */
  readonly pasted: readonly Change[];
  readonly changes: readonly Change[];
  readonly entries: readonly Entry[];
  readonly scope: Scope;
  /** By id. A project or tag keeps its bubble when its last task leaves, so that the task can be dropped back. */
  readonly bubbles = lazy(() => bubblesOf(this.tasks, this.#payload.tasks));

  constructor(payload: Payload, edits: readonly Change[] = [], pasted: readonly Change[] = []) {
    const settings = settingsOf(new Map(payload.taskrc));
    this.#payload = payload;
    this.#stored = applyChanges(payload.tasks, pasted);
    this.pasted = pasted;
    this.changes = mergeChanges(edits);
    this.#changeOf = new Map(this.changes.map((change) => [change.task.uuid, change]));
    this.scope = { settings, board: boardOf(applyChanges(this.#stored, this.changes), settings, Date.now()) };
    this.entries = review(this.changes, byUuid(this.#stored), this.scope.board);
  }

  /** The tasks with a staged change, and all other open tasks except recurring templates. */
  get tasks(): LiveTask[] {
    return this.scope.board.tasks.filter(
      (task) => (isOpen(task) && task.status !== 'recurring') || this.changeOf(task),
    );
  }

  /** Empty while any entry cannot be stored. */
  get commands(): string {
    if (this.entries.some(({ problem }) => problem)) return '';
    const changes = this.entries.flatMap(({ fitted }) => fitted ?? []);
    const lines = taskCommands(changes, this.scope.settings);
    return lines.map((line) => `${line}\n`).join('');
  }

  changeOf({ uuid }: Task): Change | undefined {
    return this.#changeOf.get(uuid);
  }

  isEditable({ source }: Task): boolean {
    return source === this.#payload.editable;
  }

  #with(changes: readonly Change[]): Stage {
    const { board, settings } = this.scope;
    for (const change of changes) {
      const unstorable = whyUnstorable(outcomeOf(change).fields, settings.taskrc);
      if (unstorable) throw new Error(unstorable);
      for (const other of linksMadeBy(change).flatMap((uuid) => board.find(uuid) ?? []))
        this.#checkLink(other, change.task);
    }
    const next = changes.length === 0 ? this : new Stage(this.#payload, [...this.changes, ...changes], this.pasted);
    // An import checks the task's modification time, which the page no longer knows once commands have changed it.
    const pasted = new Set(this.pasted.map(({ task }) => task.uuid));
    const late = next.changes.find(
      (it) => it.kind === 'update' && pasted.has(it.task.uuid) && goesByImport(it, settings),
    );
    if (late)
      throw new Error(`For this edit of ${quoted(late.task.fields.description)}, write the page anew and reload it`);
    return next;
  }

  #checkSources(prerequisite: Task, dependant: Task): void {
    if (prerequisite.source === dependant.source) return;
    const inFile = quoted((this.isEditable(dependant) ? prerequisite : dependant).fields.description);
    throw new Error(
      `A dependency across sources cannot be stored. To make it, move ${inFile} first: link the two in ptui`,
    );
  }

  #checkLink(prerequisite: LiveTask, dependant: Task): void {
    this.#checkSources(prerequisite, dependant);
    if (prerequisite.status === 'recurring') throw new Error(NO_INSTANCE);
    const cycle = whyCycle(this.scope.board, dependant, prerequisite);
    if (cycle) throw new Error(cycle);
  }

  #edit(tasks: readonly LiveTask[], patchOf: (task: LiveTask) => Patch): Stage {
    if (!tasks.every((task) => this.isEditable(task))) throw new Error(READ_ONLY);
    return this.#with(tasks.flatMap((task) => update(task, patchOf(task)) ?? []));
  }

  /** Finishing a task a second time cancels the staged change. */
  finish(tasks: readonly LiveTask[], status: Status): Stage {
    if (status === 'completed' && tasks.some((task) => task.status === 'recurring')) throw new Error(NO_INSTANCE);
    const original = (task: LiveTask): Patch => ({
      start: this.#stored.find(({ uuid }) => uuid === task.uuid)?.fields.start,
    });
    return this.#edit(tasks, (task) =>
      task.status === status ? { ...statusPatch('pending', 0), ...original(task) } : statusPatch(status, Date.now()),
    );
  }

  modify(tasks: readonly LiveTask[], text: string): Stage {
    const modification = parseModification(text, 'modify', this.scope.settings);
    if (modification.doubts[0]) throw modification.doubts[0];
    if (modification.text !== '' && tasks.length > 1)
      throw new Error(
        `That would rename ${count(tasks.length, 'task')} to ${quoted(modification.text)}. A tag starts with +`,
      );
    return this.#edit(tasks, ({ fields }) => patchFor(modification, fields, this.scope));
  }

  /** Gives the tasks a bubble's project or tag. Its name is taken as it is, and never parsed. */
  assign(tasks: readonly LiveTask[], { kind, name }: Bubble): Stage {
    if (kind === 'project') return this.#edit(tasks, () => ({ project: name }));
    // A file can hold a tag that Taskwarrior cannot.
    const tag = checkTag(name, whole(name));
    return this.#edit(tasks, ({ fields }) => ({ tags: unique([...(fields.tags ?? []), tag]) }));
  }

  toggleLink(prerequisite: LiveTask, dependant: LiveTask): Stage {
    this.#checkSources(prerequisite, dependant);
    return this.#edit([dependant], ({ fields }) => ({ depends: toggled(fields.depends ?? [], prerequisite.uuid) }));
  }

  /** One task a line. `doubt` tells of a word that looks like a misspelt attribute, and was kept as text. */
  add(text: string): { stage: Stage; uuids: string[]; doubt?: string } {
    const { editable: source = '', presets } = this.#payload;
    const base = patched({ description: '', status: 'pending' }, { ...presets, entry: wholeSeconds(Date.now()) });
    const lines = text.split('\n').filter((line) => line.trim() !== '');
    const modifications = lines.map((line) => parseModification(line, 'add', this.scope.settings));
    const changes = modifications.map((modification, index): Change => {
      const fields = patched(base, patchFor(modification, base, this.scope));
      if (fields.description === '') throw new Error(`“${lines[index]}” has no description`);
      return { kind: 'create', task: { uuid: crypto.randomUUID(), source, fields } };
    });
    const [doubt] = modifications.flatMap(({ doubts }) => doubts);
    return { stage: this.#with(changes), uuids: changes.map(({ task }) => task.uuid), doubt: doubt?.message };
  }

  drop(change: Change): Stage {
    return new Stage(this.#payload, withoutChange(this.changes, change), this.pasted);
  }

  /** An empty stage that treats this one's changes as stored. */
  afterPasting(): Stage {
    return new Stage(this.#payload, [], [...this.pasted, ...this.changes]);
  }
}
