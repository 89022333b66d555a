import type { Fields, Instant, Patch, Task } from '../model/task.ts';
import type { Scope } from '../query/attributes.ts';
import type { Completions } from '../query/completion.ts';
import type { EditedLine } from '../text/line-editing.ts';
import type { Line } from '../text/lines.ts';
import type { Position } from './position.ts';

/** A mistake in what was typed, and where it is if that is known. */
export interface InputError {
  readonly message: string;
  readonly start?: number;
  readonly end?: number;
}

export interface Prompt {
  readonly kind: 'prompt';
  /** Prompts of one name share a history. */
  readonly name: string;
  /** The name of its draft, where that is for one task alone. */
  readonly draftName?: string;
  readonly title: string;
  readonly line: EditedLine;
  /** What it opened with, which is not worth keeping as a draft. */
  readonly initialText?: string;
  readonly placeholder?: string;
  /** Drawn in the filter bar rather than in a box. */
  readonly inline?: boolean;
  /** A pasted line break stays one, rather than becoming a space. */
  readonly multiline?: boolean;
  /** The whole text is one date, so a picked date replaces it. */
  readonly isDate?: boolean;
  /** The text may hold attributes such as `due:`, so a picked date can go in as one. */
  readonly takesAttributes?: boolean;
  /** The attribute that the whole text is for. */
  readonly attribute?: string;
  /** The tasks that it edits, whose times of day a picked day keeps. */
  readonly subjects?: readonly Fields[];
  /** A day that was picked for tasks with different times of day. */
  readonly picked?: { readonly name: string; readonly day: Instant };
  /** The line began as the task's current values, so only what differs from them is meant. */
  readonly hasCurrentValues?: boolean;
  /** The source that the user chose for a new task. */
  readonly destination?: string;
  readonly error?: InputError;
  readonly browsing?: { readonly index: number; readonly draft: string };
  readonly completing?: Completions & { readonly index: number };
  /** How the text is understood. It may throw, and the message is shown instead. */
  preview?(text: string, prompt: Prompt): Line;
  complete?(textBeforeCursor: string, scope: Scope): Completions;
  /** The sources that the new tasks will go to. */
  destinations?(prompt: Prompt): readonly string[];
  withCurrentValues?(typed: string): string;
  onChange?(text: string): void;
  onCancel?(): void;
  /** If it throws, the prompt stays open with the text and the message. */
  submit(text: string, prompt: Prompt): void;
}

export interface Choice {
  readonly label: string;
  readonly detail?: string;
  readonly keys?: string;
  readonly group?: string;
  /** Why it is unavailable. */
  readonly obstacle?: string;
  /** Draws it, in place of the usual columns. */
  row?(width: number): Line;
  /** It is listed only once something is typed. */
  readonly needsSearch?: boolean;
  choose(argument?: string): void;
}

export interface Picker {
  readonly kind: 'picker';
  readonly title: string;
  readonly choices: readonly Choice[];
  readonly line: EditedLine;
  readonly position: Position;
  /** The first word may be a choice's whole label, with its argument after it. */
  readonly takesArgument?: boolean;
  /** Each choice switches something at once, and the picker comes back. Space then chooses too. */
  readonly isChecklist?: boolean;
  readonly placeholder?: string;
  /** It offers finished tasks, which must be read for it. */
  readonly needsFinished?: boolean;
  /** Gives the choices for a text, in place of matching `choices`. It is asked again when the tasks change. */
  search?(text: string): readonly Choice[];
}

export interface Question {
  readonly kind: 'question';
  /** It stands between the user and quitting, so a second Quit must not ask again. */
  readonly isAboutQuitting?: boolean;
  readonly text: string;
  readonly details?: readonly string[];
  readonly answers: readonly { readonly key: string; readonly label: string; choose(): void }[];
}

export type ReviewOutcome = 'reviewed' | 'completed' | 'deleted' | 'gone';

/** The tasks that were due for a review when it began, and how far it has got. */
export interface Review {
  readonly uuids: readonly string[];
  readonly index: number;
  readonly began: Instant;
  readonly outcomes: Readonly<Record<string, ReviewOutcome | undefined>>;
}

export type Subject =
  /** `row` is where the list had the task, for stepping on once it has left. */
  | { readonly of: 'task'; readonly uuid: string; readonly row?: number; readonly review?: Review }
  | { readonly of: 'project'; readonly name: string }
  | { readonly of: 'log' }
  | { readonly of: 'output'; readonly title: string; readonly lines: readonly Line[]; cancel?(): void };

export interface Page {
  readonly kind: 'page';
  readonly subject: Subject;
  readonly top: number;
  readonly left?: number;
}

export interface Form {
  readonly kind: 'form';
  readonly uuid: string;
  /** The task as it was when the form opened, but for fields that have been entered afresh after a clash. */
  readonly original: Task;
  readonly edits: Patch;
  /** It was opened from a draft, so discarding it is final. */
  readonly isBroughtBack?: boolean;
  readonly position: Position;
}

export interface Console {
  readonly kind: 'console';
  readonly position: Position;
}

export interface History {
  readonly kind: 'history';
  readonly position: Position;
}

export interface DatePicker {
  readonly kind: 'date';
  readonly day: Instant;
  pick(day: Instant): void;
}

export type Overlay = Prompt | Picker | Question | Page | Form | Console | History | DatePicker;
