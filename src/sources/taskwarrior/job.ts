import {
  type Change,
  difference,
  missingFrom,
  outcomeOf,
  patched,
  pick,
  rebase,
  type Update,
} from '../../model/change.ts';
import { reconcile } from '../../model/reconcile.ts';
import type { Fields, Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import { reasonOf } from '../../system/errors.ts';
import { ownChange } from './own-change.ts';

const MOST_ATTEMPTS = 8;
const FOR_GOOD = 'Taskwarrior never takes recurrence off again';

/** What `task` answered. Of a call that changed only some of its tasks, it is `unknown` which. */
type Answer = 'stored' | 'skipped' | 'unknown';

/** One change on its way into Taskwarrior: checked, sent, answered, and at last held against what reads back. */
export class Job {
  readonly asked: Change;
  /** What is still to be sent, fitted to the task as last read. */
  left: Change | undefined;
  /** Why it was not stored, or not wholly. */
  failure: string | undefined;
  /** The failure came from a call for this task alone, and may not name it. */
  hasFailedAlone = false;
  /** What it really changed, once it has been read back. */
  effect: Change | undefined;
  /** False if what was stored could not be read back. */
  isConfirmed = true;
  readonly notes: string[] = [];
  /** What hooks and `task` printed for calls that went through. */
  readonly said: string[] = [];
  #sent: Change | undefined;
  #answer: Answer | undefined;
  /** The fields as the hooks left them. */
  #traced: Fields | undefined;
  #attempts = 0;

  constructor(asked: Change) {
    this.asked = asked;
    this.left = asked;
  }

  get uuid(): string {
    return this.asked.task.uuid;
  }

  get isStored(): boolean {
    return this.#answer === 'stored' && this.failure === undefined;
  }

  get #name(): string {
    return quoted(this.asked.task.fields.description);
  }

  fail(reason: string, isAlone = false): void {
    [this.left, this.failure, this.hasFailedAlone] = [undefined, reason, isAlone];
  }

  /** Holds the job against the task as it has just been read, unless it is done or has failed. */
  check(stored: Task | undefined, flaw?: string): void {
    if (this.#answer === 'unknown' && this.#effectOn(stored)) this.#answer = 'stored';
    if (this.failure || this.#answer === 'stored' || !(this.left || this.#sent)) return;
    const wasDeclined = this.#answer === 'skipped' && stored?.fields.modified === this.#sent?.task.fields.modified;
    this.#reconcile(stored, flaw);
    if (this.left && wasDeclined) this.fail(`task left ${this.#name} as it was`);
  }

  #reconcile(stored: Task | undefined, flaw?: string): void {
    [this.#sent, this.#answer, this.#traced] = [undefined, undefined, undefined];
    try {
      if (flaw) throw new Error(`${flaw}. Mend it with task edit`);
      const fitted = reconcile(this.asked, stored);
      if (fitted?.kind === 'update' && fitted.before.recur && !fitted.after.recur)
        throw new Error(`${FOR_GOOD}, so ${this.#name} stays recurring`);
      if (fitted && this.#attempts >= MOST_ATTEMPTS)
        throw new Error(`${this.#name} was not changed, because another program keeps writing to Taskwarrior`);
      this.left = fitted;
    } catch (error) {
      this.fail(reasonOf(error));
    }
  }

  /** Gives what is to be sent. */
  send(): Change | undefined {
    this.#attempts++;
    [this.#sent, this.left] = [this.left, undefined];
    return this.#sent;
  }

  /** Like `send`, for a task that has been read once more since it was checked. */
  sendFittedTo(stored: Task | undefined, flaw?: string): Change | undefined {
    this.#reconcile(stored, flaw);
    [this.#sent, this.left] = [this.left, undefined];
    return this.#sent;
  }

  answered(answer: Answer): void {
    if (this.#sent) this.#answer = answer;
  }

  /** Takes back what was about to be sent, to try again. */
  retry(): void {
    this.#reconcile(this.#sent?.task);
  }

  trace(change: Pick<Update, 'before' | 'after'> | undefined): void {
    const fields = this.#traced ?? this.#sent?.task.fields;
    if (!change || !fields) return;
    const { patch, clashes } = rebase(change, fields);
    this.#traced = patched(fields, { ...pick(change.after, clashes), ...patch });
  }

  /** What was stored, if `task` is to be believed. */
  assumed(): Change | undefined {
    const sent = this.isStored ? this.#sent : undefined;
    return sent?.kind === 'update' && this.#traced ? difference(sent.task, this.#traced) : sent;
  }

  #effectOn(stored: Task | undefined): Change | undefined {
    const sent = this.#sent;
    if (!sent || this.#answer === 'skipped') return undefined;
    if (sent.kind === 'create') return stored && { kind: 'create', task: stored };
    if (!stored) return sent.kind === 'remove' ? sent : undefined;
    const intended = sent.kind === 'remove' ? patched(sent.task.fields, { status: 'deleted' }) : outcomeOf(sent).fields;
    return ownChange(sent.task, this.#traced ?? intended, stored.fields, this.#answer === 'stored');
  }

  /** `readFailure` is why the task could not be read back, if it could not. */
  conclude(stored: Task | undefined, readFailure?: string): void {
    const effect = readFailure ? this.assumed() : this.#effectOn(stored);
    [this.effect, this.isConfirmed] = [effect, !readFailure];
    if (readFailure && effect) this.notes.push(`stored, but not read back: ${readFailure}`);
    if (effect?.kind === 'update' && effect.after.recur && !effect.before.recur)
      this.notes.push(`${FOR_GOOD}, so this cannot be undone`);
    if (!effect && this.isStored) {
      const culprit = this.assumed() ? 'Another program' : 'A hook';
      this.failure = `${culprit} put ${this.#name} back as it was`;
    } else if (effect && this.failure) this.#explainPart(effect, this.failure);
  }

  /** A call can fail after it has stored the change, and of several calls a later one can fail. */
  #explainPart(effect: Change, failure: string): void {
    const namesIn = (change?: Change): string[] => Object.keys(change?.kind === 'update' ? change.after : {});
    const missing = missingFrom(namesIn(this.#sent), namesIn(effect));
    const isUnpurged = this.asked.kind === 'remove' && effect.kind === 'update';
    this.failure = undefined;
    if (missing.length > 0) this.fail(`${this.#name} was changed, but not its ${missing.join(', ')}: ${failure}`);
    else this.notes.push(isUnpurged ? `${this.#name} is deleted, but not purged: ${failure}` : failure);
  }
}
