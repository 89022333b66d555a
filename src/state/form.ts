import * as v from 'valibot';
import { patched, pick, rebase, update } from '../model/change.ts';
import type { Fields, Patch, Task } from '../model/task.ts';
import type { Attribute } from '../query/settings.ts';
import { builtInAttribute } from '../query/settings.ts';
import { scopeOf, settingsIn, sourceOf } from '../services/board.ts';
import { storedForm } from '../services/changes.ts';
import { patchPairs, patchSchema, readDraft } from './draft-json.ts';
import type { Form } from './overlay.ts';
import { TOP } from './position.ts';
import type { State } from './state.ts';

export function formAttributes(state: State, { original }: Form): Attribute[] {
  const { attributes, udas } = settingsIn(state);
  const { abilities, content, database } = sourceOf(state, original.source);
  const names = [...abilities.attributes, ...(database ? udas : (content.labels ?? []))];
  return [...new Set(names)].flatMap(
    (name) =>
      (abilities.isPlan && abilities.attributes.includes(name) && builtInAttribute(name)) ||
      (attributes.get(name) ?? []),
  );
}

/** The edited fields that have been given another value elsewhere since the form opened. */
export function formClashes(state: State, { uuid, original, edits }: Form): readonly string[] {
  const change = update(original, edits);
  const current = scopeOf(state).board.find(uuid);
  return change && current ? rebase(change, current.fields).clashes : [];
}

/** The fields as they are now, with the form's changes laid over them. */
export function formFields({ original, edits }: Form, current: Fields): Fields {
  const change = update(original, edits);
  return change ? patched(current, { ...change.after, ...rebase(change, current).patch }) : current;
}

const draftSchema = v.object({
  before: patchSchema,
  after: patchSchema,
  /** The description of each prerequisite, by which one in a file is found once its uuid is another. */
  links: v.array(v.tuple([v.string(), v.string()])),
});

const isInDatabase = (state: State, task: Task): boolean =>
  state.sources.some(({ source }) => source.id === task.source && source.database);

/** Names a task in the name of a draft. One in a file may have another uuid in the next run. */
export const draftKeyOf = (state: State, task: Task): string =>
  isInDatabase(state, task) ? task.uuid : `${task.source} ${task.fields.description}`;

export const formDraftName = (state: State, task: Task): string => `form ${draftKeyOf(state, task)}`;

/** What is unsaved in the form, as an entry for `state.drafts`. */
export function formDraft(state: State, { original, edits }: Form): [name: string, text: string] | undefined {
  const change = update(original, edits);
  if (!change) return undefined;
  const { before, after } = change;
  const linked = isInDatabase(state, original) ? [] : [...(before.depends ?? []), ...(after.depends ?? [])];
  const links = linked.map((uuid) => [uuid, scopeOf(state).board.find(uuid)?.fields.description ?? '']);
  const text = JSON.stringify({ before: patchPairs(before), after: patchPairs(after), links });
  return [formDraftName(state, original), text];
}

/** A prerequisite that cannot be found for certain is left out. */
function relinked(state: State, { source }: Task, patch: Patch, links: ReadonlyMap<string, string>): Patch {
  const { board } = scopeOf(state);
  const depends = patch.depends?.flatMap((uuid) => {
    if (!links.has(uuid)) return uuid;
    const named = board.tasks.filter((it) => it.source === source && it.fields.description === links.get(uuid));
    return named.length === 1 ? named.map((it) => it.uuid) : (board.find(uuid)?.uuid ?? []);
  });
  return depends ? { ...patch, depends } : patch;
}

/** A form for the task, with the changes of its draft if the task still lacks them. */
export function formFor(state: State, task: Task): Form {
  const blank: Form = { kind: 'form', uuid: task.uuid, original: storedForm(task), edits: {}, position: TOP };
  const draft = readDraft(draftSchema, state.drafts[formDraftName(state, task)]);
  if (!draft) return blank;
  const links = new Map(draft.links);
  const form = {
    ...blank,
    original: { ...blank.original, fields: patched(task.fields, relinked(state, task, draft.before, links)) },
    edits: relinked(state, task, draft.after, links),
    isBroughtBack: true,
  };
  const shown = formFields(form, task.fields);
  return update(task, pick(shown, Object.keys(form.edits))) ? form : blank;
}
