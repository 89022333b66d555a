import { boardOf } from '../model/board.ts';
import { applyChanges, type Change, outcomeOf, patched, update } from '../model/change.ts';
import { toggled } from '../model/collections.ts';
import { wholeSeconds } from '../model/dates.ts';
import type { LiveTask } from '../model/live-task.ts';
import { mergeChanges } from '../model/merge.ts';
import type { Fields, Patch, Status } from '../model/task.ts';
import type { Scope } from '../query/attributes.ts';
import { patchFor, statusPatch } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import { settingsOf } from '../query/settings.ts';
import { taskCommands } from '../query/task-commands.ts';
import { whyUnstorable } from '../query/task-json.ts';
import type { Payload } from './payload.ts';

/** The page's staged changes. Each edit throws the reason if it cannot be made. */
export class Stage {
  readonly #payload: Payload;
  readonly #past: (readonly Change[])[] = [];
  #future: (readonly Change[])[] = [];
  changes: readonly Change[] = [];
  scope: Scope;

  constructor(payload: Payload) {
    this.#payload = payload;
    this.scope = this.#rebuild();
  }

  #rebuild(): Scope {
    const settings = settingsOf(new Map(this.#payload.taskrc));
    this.changes = mergeChanges(this.#past.flat());
    this.scope = { settings, board: boardOf(applyChanges(this.#payload.tasks, this.changes), settings, Date.now()) };
    return this.scope;
  }

  #push(changes: readonly Change[]): void {
    const unstorable = changes
      .map((change) => whyUnstorable(outcomeOf(change).fields, this.scope.settings.taskrc))
      .find(Boolean);
    if (unstorable) throw new Error(unstorable);
    if (changes.length === 0) return;
    this.#past.push(changes);
    this.#future = [];
    this.#rebuild();
  }

  #edit(tasks: readonly LiveTask[], patchOf: (task: LiveTask) => Patch): void {
    if (!tasks.every((task) => this.isEditable(task))) throw new Error('Tasks from files are read-only here');
    const { board } = this.scope;
    const changes = tasks.flatMap((task) => update(task, patchOf(task)) ?? []);
    for (const { task, before, after } of changes) {
      const added = (after.depends ?? []).flatMap((uuid) =>
        before.depends?.includes(uuid) ? [] : (board.find(uuid) ?? []),
      );
      if (added.some((other) => !this.isEditable(other))) throw new Error('A link across sources cannot be stored');
      if (added.some((other) => [...board.dependencies.upstream(other)].some(({ uuid }) => uuid === task.uuid)))
        throw new Error('That would make a cycle');
    }
    this.#push(changes);
  }

  isEditable({ source }: LiveTask): boolean {
    return source === this.#payload.editable;
  }

  /** A second time takes it back. */
  finish(tasks: readonly LiveTask[], status: Status): void {
    const original = (task: LiveTask): Patch => ({
      start: this.#payload.tasks.find(({ uuid }) => uuid === task.uuid)?.fields.start,
    });
    this.#edit(tasks, (task) =>
      task.status === status ? { ...statusPatch('pending', 0), ...original(task) } : statusPatch(status, Date.now()),
    );
  }

  modify(tasks: readonly LiveTask[], text: string): void {
    const modification = parseModification(text, 'modify', this.scope.settings);
    if (modification.doubts[0]) throw modification.doubts[0];
    this.#edit(tasks, ({ fields }) => patchFor(modification, fields, this.scope));
  }

  toggleLink(prerequisite: LiveTask, dependant: LiveTask): void {
    this.#edit([dependant], ({ fields }) => ({ depends: toggled(fields.depends ?? [], prerequisite.uuid) }));
  }

  /** One task a line. Gives their uuids. */
  add(text: string): string[] {
    const { editable: source = '' } = this.#payload;
    const base: Fields = { description: '', status: 'pending', entry: wholeSeconds(Date.now()) };
    const lines = text.split('\n').filter((line) => line.trim() !== '');
    const changes = lines.map((line): Change => {
      const fields = patched(base, patchFor(parseModification(line, 'add', this.scope.settings), base, this.scope));
      if (fields.description === '') throw new Error(`“${line}” has no description`);
      return { kind: 'create', task: { uuid: crypto.randomUUID(), source, fields } };
    });
    this.#push(changes);
    return changes.map(({ task }) => task.uuid);
  }

  can(direction: 'undo' | 'redo'): boolean {
    return (direction === 'undo' ? this.#past : this.#future).length > 0;
  }

  step(direction: 'undo' | 'redo'): void {
    const [from, to] = direction === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    to.push(...from.splice(-1));
    this.#rebuild();
  }

  get commands(): string {
    return taskCommands(this.changes, this.scope.settings)
      .map((line) => `${line}\n`)
      .join('');
  }
}
