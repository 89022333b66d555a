import { type Change, difference, invertAll, outcomeOf } from '../../model/change.ts';
import { memoised } from '../../model/memo.ts';
import { reconcile } from '../../model/reconcile.ts';
import { byUuid, type Patch, type Task } from '../../model/task.ts';
import { linkOrder, STUCK } from '../../model/write-order.ts';
import { isBug, reasonOf } from '../../system/errors.ts';
import { shortPath, stampOf } from '../../system/paths.ts';
import { serial } from '../../system/serial.ts';
import { flawsOf, readTextFile, type TextFile } from '../../system/text-file.ts';
import { watchPaths } from '../../system/watch.ts';
import { editTextFile } from '../../system/write-file.ts';
import type { Abilities, Content, Outcome, RewrittenFile, Source, Storable, TextPatch, Undo } from '../source.ts';
import { NO_CONTENT } from '../source.ts';
import { bearingsOf } from './bearings.ts';
import type { Format, Reading, Revision, Snapshot } from './format.ts';
import { expectedAmong, identify } from './identity.ts';
import { encodingBefore, holdsEdit, reversalOf, reverseExactly } from './reversal.ts';
import { scriptFor } from './script.ts';
import { type Undoing, undoAmidEdits } from './undoing.ts';

/** What an edit did to the tasks. Removals come last, so that taking it back restores tasks before links to them. */
function changesBetween(before: readonly Task[], after: readonly Task[]): Change[] {
  const earlier = byUuid(before);
  const changes = after.flatMap((task): Change | [] => {
    const old = earlier.get(task.uuid);
    earlier.delete(task.uuid);
    if (!old) return { kind: 'create', task };
    const isSame = old.written === task.written && !old.fields.start === !task.fields.start;
    return (isSame ? undefined : difference(old, task.fields)) ?? [];
  });
  return [...changes, ...[...earlier.values()].map((task): Change => ({ kind: 'remove', task }))];
}

const lastingUuids = memoised((path: string, { reading, uuids }: Snapshot<Reading>) => {
  const fresh = identify(path, reading.identities);
  return new Map(uuids.map((uuid, index) => [uuid, fresh[index]]));
});

export class FileSource<R extends Reading> implements Source, RewrittenFile {
  readonly id: string;
  readonly place: string;
  readonly file: RewrittenFile = this;
  readonly label: string;
  readonly badge: string;
  readonly abilities: Abilities;
  readonly path: string;
  readonly #format: Format<R>;
  readonly #mayBeAbsent: boolean;
  readonly #queue = serial();
  #snapshot: Snapshot<R> | undefined;
  #stamp: string | undefined;
  #beforeRewrite: ((undo: Undo) => void) | undefined;
  /** For the patches of this run, the uuids that the tasks had before, so that an undo gives each its own back. */
  readonly #uuidsBefore = new WeakMap<TextPatch, readonly string[]>();
  /** The tasks as the last script would leave them. If it is run, this identifies them, so none is added twice. */
  #scripted: readonly Task[] = [];

  constructor(path: string, format: Format<R>, mayBeAbsent = false) {
    this.id = `${format.kind}:${path}`;
    this.place = this.id;
    this.label = mayBeAbsent ? 'inbox' : shortPath(path);
    this.badge = format.badge;
    this.abilities = format.abilities;
    this.path = path;
    this.#format = format;
    this.#mayBeAbsent = mayBeAbsent;
  }

  get content(): Content {
    return this.#snapshot?.content ?? NO_CONTENT;
  }

  #paths(): string[] {
    return [this.path, ...((this.#snapshot && this.#format.companions?.(this.#snapshot.reading)) ?? [])];
  }

  async #read(file: TextFile): Promise<R> {
    try {
      return await this.#format.read(file, this.id);
    } catch (error) {
      throw isBug(error) ? error : new Error(`Cannot read ${this.label}: ${reasonOf(error)}`);
    }
  }

  #recognise(reading: R, old: Snapshot<R> | undefined): string[] {
    const uuids = identify(
      this.path,
      reading.identities,
      old && { identities: old.reading.identities, uuids: old.uuids },
    );
    if (!old || this.#scripted.length === 0) return uuids;
    const known = new Set(old.uuids);
    if (uuids.every((uuid) => known.has(uuid))) return uuids;
    const expected = expectedAmong(reading.content(uuids).tasks, known, this.#scripted);
    return uuids.map((uuid) => expected.get(uuid) ?? uuid);
  }

  async #adopt(file: TextFile, known?: readonly string[]): Promise<Snapshot<R>> {
    if (!file.stats && !this.#mayBeAbsent) throw new Error(`${this.label} no longer exists`);
    const old = this.#snapshot;
    const reading = await this.#read(file);
    const uuids = known?.length === reading.identities.length ? known : this.#recognise(reading, old);
    const read = reading.content(uuids);
    const content = { ...read, problems: [...flawsOf(file), ...read.problems] };
    this.#snapshot = { file, reading, uuids, content };
    return this.#snapshot;
  }

  load(): Promise<void> {
    return this.#queue(async () => {
      const stamp = stampOf(this.#paths());
      if (stamp === this.#stamp) return;
      const file = await readTextFile(this.path);
      const isOwnWrite = file.text === this.#snapshot?.file.text && file.stats && !this.#format.companions;
      if (!isOwnWrite)
        await this.#adopt(file, file.text === this.#snapshot?.file.text ? this.#snapshot.uuids : undefined);
      this.#stamp = stamp;
    });
  }

  watch(onChange: () => void): () => void {
    return watchPaths(() => this.#paths(), onChange);
  }

  toStorable(task: Task, patch: Patch): Storable {
    const frozen = this.#snapshot?.file.frozen;
    if (frozen) throw new Error(`${this.label}: ${frozen.message}`);
    return this.#format.toStorable(task, patch, this.#snapshot?.reading);
  }

  /** Rewrites the file from its current content, as one step that can be undone. */
  revise(plan: (current: Snapshot<R>) => Revision | Promise<Revision>): Promise<Outcome> {
    return this.#queue(async () => {
      let planned: { before: Snapshot<R>; revision: Revision; patch: TextPatch } | undefined;
      const edit = async (file: TextFile): Promise<Revision> => {
        const known = this.#snapshot;
        const before = known?.file.text === file.text && file.stats ? known : await this.#adopt(file);
        const revision = await plan(before);
        planned = { before, revision, patch: reversalOf(file, revision.text) };
        if (revision.text !== file.text) this.#beforeRewrite?.({ changes: [], patch: planned.patch });
        return revision;
      };
      const written = await editTextFile(this.path, edit, { makesFolder: this.#mayBeAbsent });
      if (!planned) return {};
      const { before, revision, patch } = planned;
      if (written.text === before.file.text) return { notes: revision.notes };
      const after = await this.#adopt(written, revision.uuids);
      this.#uuidsBefore.set(patch, before.uuids);
      const changes = invertAll(changesBetween(before.content.tasks, after.content.tasks));
      return { notes: revision.notes, undo: { changes, patch, bearings: bearingsOf(changes, after.content.tasks) } };
    });
  }

  lastingUuid(uuid: string): string | undefined {
    return this.#snapshot && lastingUuids(this.path, this.#snapshot).get(uuid);
  }

  beforeRewrite(listener: (undo: Undo) => void): () => void {
    this.#beforeRewrite = listener;
    return () => {
      this.#beforeRewrite = undefined;
    };
  }

  async holds({ patch }: Undo): Promise<boolean> {
    const verdict = patch && holdsEdit((await readTextFile(this.path)).text, patch);
    if (verdict === undefined)
      throw new Error(`${this.label} has been edited there since, and may hold this edit already`);
    return verdict;
  }

  async undo(undo: Undo): Promise<Outcome> {
    const { patch } = undo;
    let undoing: Undoing | undefined;
    const outcome = await this.revise(async (current) => {
      const exact = patch && reverseExactly(current.file.text, patch);
      undoing =
        patch && exact !== undefined
          ? { text: exact, uuids: this.#uuidsBefore.get(patch) }
          : await undoAmidEdits(undo, current, (text) => this.#read({ ...current.file, text }), this.label);
      return { ...undoing, encoding: encodingBefore(current.file, patch) };
    });
    return { ...outcome, refused: undoing?.refused };
  }

  async write(changes: readonly Change[]): Promise<Outcome> {
    let refused: { change: Change; reason: string }[] = [];
    const outcome = await this.revise(({ reading, uuids, content }) => {
      refused = [];
      const stored = byUuid(content.tasks);
      const fitted = new Map<Change, Change>();
      for (const change of changes) {
        try {
          const left = reconcile(change, stored.get(change.task.uuid));
          if (left) fitted.set(change, left);
        } catch (error) {
          refused.push({ change, reason: reasonOf(error) });
        }
      }
      const facts = { stored: content.tasks, asked: changes, done: [] };
      for (const change of refused.length > 0 ? linkOrder([...fitted.keys()], facts).stuck : []) {
        fitted.delete(change);
        refused.push({ change, reason: STUCK });
      }
      return reading.edit(uuids, [...fitted.values()]);
    });
    return { ...outcome, refused };
  }

  script(changes: readonly Change[]): string[] {
    if (!this.#snapshot) return [];
    const { file, reading, uuids } = this.#snapshot;
    this.#scripted = changes.filter(({ kind }) => kind !== 'remove').map(outcomeOf);
    return scriptFor(file, reading.edit(uuids, changes).text);
  }
}
