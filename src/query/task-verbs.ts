import { linksCutBy, linksMadeBy, missingFrom, type Update } from '../model/change.ts';
import { compactUtc, MINUTE } from '../model/dates.ts';
import { type Annotation, field, type Instant, isExtraField, type Value } from '../model/task.ts';
import { nameOfField } from '../model/uda-fields.ts';
import { isoDuration, parseDuration } from './duration.ts';
import type { Attribute, Settings } from './settings.ts';

// An update in Taskwarrior's own verbs, which touch only what they name. `task` evaluates and unescapes its command
// line, and takes any word that it does not understand for the new description, so only safe values are put there.

export interface VerbCall {
  readonly verb: 'modify' | 'annotate' | 'denotate' | 'done' | 'delete' | 'start' | 'stop';
  readonly modifications: readonly string[];
  /** What follows `--`: the description for `modify`, and a note for every other verb. */
  readonly text?: string;
}

export interface VerbOptions {
  /** When the calls will run, so `task` can date a new note, start or end itself. If absent, exact dates are kept. */
  readonly now?: Instant;
  /** Version 3.5 reads `+follow-up` as a tag, and 2.6 as the new description. */
  readonly takesHyphensInTags?: boolean;
}

export const argumentsOf = ({ verb, modifications, text }: VerbCall): string[] => [
  verb,
  ...modifications,
  ...(text === undefined ? [] : ['--', text]),
];

/** Far below the system's limit for one argument. */
const LONGEST_TEXT = 10_000;

/** Even after `--`, `task` trims text, takes off quotes around it, and decodes `\n` and `U+0041`. */
export function isSafeText(text: string): boolean {
  return text !== '' && text.length <= LONGEST_TEXT && !/^['"\s]|\s$|\\|U\+|(?!\n)\p{Cc}/u.test(text);
}

/** `task` evaluates a value that names an attribute or a task, or that holds an operator. */
function isSafeValue(text: string, { attributes }: Settings): boolean {
  const [head = ''] = text.split(/[ .-]/);
  const mayBeReference = [...attributes.keys(), 'rc', 'tw', 'context', 'system', 'annotations'].some(
    (name) => name === head || (head.length > 1 && name.startsWith(head)),
  );
  const isPlain = text.length <= LONGEST_TEXT && /^\p{L}[\p{L}\d_. -]*(?<! )$/u.test(text);
  return isPlain && !mayBeReference && !/^[\da-f]{8}/i.test(text);
}

/** The value as written on the command line, or nothing if `task` would refuse it or store something else. */
function valueText(value: Value, { type, values }: Attribute, settings: Settings): string | undefined {
  if (typeof value === 'number' && type === 'date') return compactUtc(value);
  if (typeof value === 'number') {
    const isExact = Math.abs(value) < 1e9 && Number(value.toPrecision(6)) === value && !/e/.test(String(value));
    return type === 'numeric' && isExact && Number(value.toFixed(6)) === value ? String(value) : undefined;
  }
  if (typeof value !== 'string' || (values && !values.includes(value))) return undefined;
  if (type === 'duration') {
    const length = parseDuration(value) ?? 0;
    // `task` stores `-PT1H`, but refuses that form on its command line.
    return isoDuration(length) !== value ? undefined : length < 0 ? `${length / 1000}s` : value;
  }
  return type === 'string' && isSafeValue(value, settings) ? value : undefined;
}

const SETTABLE = new Set(['project', 'entry', 'start', 'end', 'due', 'scheduled', 'wait', 'until']);

/** The words that set one field, or nothing if there are no safe ones. */
function modificationsOf(name: string, change: Update, settings: Settings, options: VerbOptions): string[] | undefined {
  const { before, after } = change;
  if (name === 'status') return [`status:${after.status}`];
  if (name === 'depends')
    return [
      ...linksCutBy(change).map((uuid) => `depends:-${uuid}`),
      ...linksMadeBy(change).map((it) => `depends:${it}`),
    ];
  if (name === 'tags') {
    const words = [
      ...missingFrom(after.tags, before.tags).map((tag) => `+${tag}`),
      ...missingFrom(before.tags, after.tags).map((tag) => `-${tag}`),
    ];
    const safeTag = options.takesHyphensInTags ? /^.\p{L}[\p{L}\d_.@-]*$/u : /^.\p{L}[\p{L}\d_.@]*$/u;
    return words.every((word) => safeTag.test(word)) ? words : undefined;
  }
  const typed = nameOfField(name);
  // `limit:` and `rc:` mean something else on a command line.
  const isDeclared = isExtraField(name) && settings.udas.has(typed) && /^(?!limit$|rc$)[A-Za-z]\w*$/.test(typed);
  const attribute = SETTABLE.has(name) || isDeclared ? settings.attributes.get(typed) : undefined;
  if (!attribute) return undefined;
  const value = field(after, name);
  const text = value === undefined || value === '' ? '' : valueText(value, attribute, settings);
  return text === undefined ? undefined : [`${typed}:${text}`];
}

const isNow = (time: Instant | undefined, { now }: VerbOptions): boolean =>
  time === undefined || (now !== undefined && Math.abs(now - time) < MINUTE);

/** The verb that finishes, starts or stops the task, and the fields that this verb sets. */
function stateCall({ task, after }: Update, options: VerbOptions): { call: VerbCall; covers: string[] } | undefined {
  const dating = (name: 'start' | 'end'): string[] => {
    const time = after[name];
    const isSetByTask = task.fields[name] === undefined && isNow(time, options);
    return time === undefined || isSetByTask ? [] : [`${name}:${compactUtc(time)}`];
  };
  const stops = 'start' in after && after.start === undefined;
  const finishing = ['status', 'end', ...(stops ? ['start'] : [])];
  const deleting: VerbCall = { verb: 'delete', modifications: [...dating('end'), ...(stops ? ['start:'] : [])] };
  if (after.status === 'deleted') return { call: deleting, covers: finishing };
  if (task.fields.status !== 'pending') return undefined;
  if (after.status === 'completed') return { call: { verb: 'done', modifications: dating('end') }, covers: finishing };
  if (after.status !== undefined) return undefined;
  if (stops) return { call: { verb: 'stop', modifications: [] }, covers: ['start'] };
  const starts = after.start !== undefined && task.fields.start === undefined;
  return starts ? { call: { verb: 'start', modifications: dating('start') }, covers: ['start'] } : undefined;
}

/** `denotate` removes the oldest note that has the text. */
function canDenotate(note: Annotation, notes: readonly Annotation[] = []): boolean {
  return isSafeText(note.description) && notes.find((it) => it.description === note.description)?.entry === note.entry;
}

/** The calls that make the update, in order. Nothing if only `task import` can make it exactly. */
export function verbCallsFor(change: Update, settings: Settings, options: VerbOptions = {}): VerbCall[] | undefined {
  const { task, before, after } = change;
  const state = stateCall(change, options);
  const apart = ['description', 'annotations', ...(state?.covers ?? [])];
  const modifications = Object.keys(after).flatMap((name) =>
    apart.includes(name) ? [] : (modificationsOf(name, change, settings, options) ?? [undefined]),
  );
  const removed = missingFrom(before.annotations, after.annotations);
  const added = missingFrom(after.annotations, before.annotations);
  if (
    !modifications.every((word) => word !== undefined) ||
    (after.description !== undefined && !isSafeText(after.description)) ||
    !removed.every((note) => canDenotate(note, task.fields.annotations)) ||
    !added.every(({ entry, description }) => isNow(entry, options) && isSafeText(description))
  )
    return undefined;
  const noting = (verb: VerbCall['verb'], notes: readonly Annotation[]): VerbCall[] =>
    notes.map(({ description }) => ({ verb, modifications: [], text: description }));
  const modifies = modifications.length > 0 || after.description !== undefined;
  return [
    ...noting('denotate', removed),
    ...(modifies ? [{ verb: 'modify' as const, modifications, text: after.description }] : []),
    ...noting('annotate', state ? added.slice(0, -1) : added),
    ...(state ? [{ ...state.call, text: added.at(-1)?.description }] : []),
  ];
}
