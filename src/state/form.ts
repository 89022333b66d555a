import { rebase, update } from '../model/change.ts';
import type { Attribute } from '../query/settings.ts';
import { scopeOf, settingsIn, sourceOf } from '../services/board.ts';
import type { Form } from './overlay.ts';
import type { State } from './state.ts';

/** The field that holds an attribute's value. */
export const fieldNameOf = ({ name, added }: Attribute): string => (name === 'assignee' && added ? 'assignees' : name);

export function formAttributes(state: State, { original }: Form): Attribute[] {
  const { attributes, udas } = settingsIn(state);
  const { abilities, content, database } = sourceOf(state, original.source);
  const names = [...abilities.attributes, ...(database ? udas : (content.labels ?? []))];
  return [...new Set(names)].flatMap((name) => attributes.get(name) ?? []);
}

/** The edited fields that have been given another value elsewhere since the form opened. */
export function formClashes(state: State, { uuid, original, edits }: Form): readonly string[] {
  const change = update(original, edits);
  const current = scopeOf(state).board.find(uuid);
  return change && current ? rebase(change, current.fields).clashes : [];
}
