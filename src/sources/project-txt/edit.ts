import { type Change, missingFrom } from '../../model/change.ts';
import { isoDay } from '../../model/dates.ts';
import { type Fields, field, isExtraField, type Patch, type Task, textOf } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import { addCommand, rewriteCommands, setCommands, setMark, setNotes, setTitle } from './block-edits.ts';
import type { Draft, Piece } from './draft.ts';
import { DATE_SIGILS } from './entry.ts';
import { labelOfAttribute } from './labels.ts';
import { nameOf } from './plan.ts';
import { escapeText, splitTrailer } from './syntax.ts';

// How each field of a task is written in its entry.

function markOf({ status, start, hold, milestone }: Patch): string {
  if (status === 'completed') return 'x';
  return start !== undefined ? '>' : hold ? '!' : milestone ? 'M' : ' ';
}

function editDepends(draft: Draft, piece: Piece, before: Patch, after: Patch): void {
  for (const other of missingFrom(before.depends, after.depends).flatMap((uuid) => draft.find(uuid) ?? [])) {
    const commands = [`^<#${other.entry.id}`, ...(piece.follows === other ? ['^<<'] : [])];
    piece.text = rewriteCommands(piece.text, (command) => (commands.includes(command) ? '' : command));
  }
  for (const uuid of missingFrom(after.depends, before.depends)) {
    const other = draft.find(uuid);
    if (!other) throw new Error(`${quoted(piece.entry.title)} can only depend on a task in the same file`);
    const command = `^<#${draft.idOf(other)}`;
    piece.text = addCommand(piece.text, command);
  }
}

function editAssignees(draft: Draft, piece: Piece, before: Patch, after: Patch): void {
  const personNamed = (name: string): Piece | undefined => draft.people.find(({ entry }) => nameOf(entry) === name);
  for (const name of missingFrom(before.assignees, after.assignees)) {
    const person = personNamed(name)?.entry;
    const team = piece.entry.assigned.find(({ text }) => person?.marks.includes(text.slice(1)) && text.startsWith('@'));
    if (team) throw new Error(`${name} is assigned through ^>${team.text}; change that in the file`);
    piece.text = rewriteCommands(piece.text, (command) => (command === `^>#${person?.id}` ? '' : command));
  }
  for (const name of missingFrom(after.assignees, before.assignees)) {
    const id = draft.idOf(personNamed(name) ?? draft.addPerson(`^/ ${escapeText(name)}`));
    piece.text = addCommand(piece.text, `^>#${id}`);
  }
}

/** For a field that is one kind of command: how that kind starts, and the values that it should have. */
function commandsFor(name: string, fields: Patch, project: string): [prefix: string, values: string[]] | undefined {
  const value = field(fields, name);
  const sigil = Object.entries(DATE_SIGILS).find(([, date]) => date === name)?.[0];
  if (sigil) return [`^${sigil}`, typeof value === 'number' ? [isoDay(value)] : []];
  if (name === 'project') return ['^@project:', value === undefined || value === project ? [] : [textOf(value)]];
  if (!isExtraField(name)) return undefined;
  return [name === 'effort' ? '^~' : `^@${labelOfAttribute(name)}:`, textOf(value).split(',').filter(Boolean)];
}

function editFields(draft: Draft, piece: Piece, before: Fields, touched: Patch, project: string): void {
  const after = { ...before, ...touched };
  if (markOf(after) !== markOf(before)) piece.text = setMark(piece.text, markOf(after));
  for (const name of Object.keys(touched)) {
    const [prefix, values] = commandsFor(name, after, project) ?? [];
    if (prefix && values)
      piece.text = setCommands(
        piece.text,
        (it) => it.startsWith(prefix),
        values.map((value) => prefix + value),
      );
    if (name === 'tags')
      piece.text = setCommands(
        piece.text,
        (it) => /^\^@[^:]+$/.test(it),
        (after.tags ?? []).map((tag) => `^@${tag}`),
      );
    if (name === 'description') piece.text = setTitle(piece.text, after.description);
    if (name === 'depends') editDepends(draft, piece, before, after);
    if (name === 'assignees') editAssignees(draft, piece, before, after);
  }
  const notes = (after.annotations ?? []).map(({ description }) => description);
  if ('annotations' in touched) piece.text = setNotes(piece.text, notes, draft.lineEnd);
}

/** Puts a removed task back as it was written, with its `^<<` still referring to the same task. */
function restore(draft: Draft, piece: Piece, { fields }: Task): void {
  const named = new Set(piece.entry.needs.map(({ text }) => text));
  const prerequisites = (fields.depends ?? []).flatMap((uuid) => draft.find(uuid) ?? []);
  piece.follows = prerequisites.find(({ entry }) => !named.has(`#${entry.id}`));
}

export function applyToDraft(draft: Draft, changes: readonly Change[], project: string): void {
  // All new tasks get their place first, so that any change can depend on any of them.
  for (const { kind, task } of changes) {
    if (kind === 'create')
      draft.addTask(task.written ? splitTrailer(task.written)[0] : draft.blankTask, task.uuid, task.location?.line);
  }
  const blank: Fields = { description: '', status: 'pending' };
  // Removals come last, so that a new link to a removed task is cleaned up like the existing links to it.
  const goes = ({ kind }: Change): number => Number(kind === 'remove');
  for (const change of changes.toSorted((a, b) => goes(a) - goes(b))) {
    const { task } = change;
    const piece = draft.find(task.uuid);
    if (!piece) throw new Error(`${quoted(task.fields.description)} is no longer in the file`);
    if (change.kind === 'remove') draft.remove(piece);
    else if (change.kind === 'update') editFields(draft, piece, task.fields, change.after, project);
    else if (task.written) restore(draft, piece, task);
    else editFields(draft, piece, blank, { ...blank, ...task.fields }, project);
  }
}
