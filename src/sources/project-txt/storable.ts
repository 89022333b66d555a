import { unique } from '../../model/collections.ts';
import { startOfDay } from '../../model/dates.ts';
import { effortMinutes, formatEffort } from '../../model/effort.ts';
import { type Annotation, isExtraField, type Patch, type Task, textOf, type Value } from '../../model/task.ts';
import { reasonOf } from '../../system/errors.ts';
import { tidy } from '../../system/lines.ts';
import { textLines } from '../file/text-lines.ts';
import type { Storable } from '../source.ts';
import { type Entry, readEntry } from './entry.ts';
import { labelValue } from './labels.ts';
import { nameOf } from './plan.ts';

export interface PlanFacts {
  readonly project: string;
  readonly people: readonly Entry[];
}

/** Book-keeping fields that the format cannot store. They are dropped silently, since the user will not miss them. */
const DROPPED = new Set(['entry', 'modified', 'end', 'rtype', 'mask', 'imask', 'parent']);

/** A person is found by id, by name or by first name, in any case. Anyone else is new. */
function personName(typed: string, people: readonly Entry[]): string {
  const wanted = tidy(typed).toLowerCase();
  const named = (nameIn: (person: Entry) => string | undefined): Entry[] =>
    people.filter((it) => nameIn(it)?.toLowerCase() === wanted);
  const byFirstName = named((person) => nameOf(person).split(' ')[0]);
  const [person] = [...named(nameOf), ...named(({ id }) => id), ...(byFirstName.length === 1 ? byFirstName : [])];
  return person ? nameOf(person) : tidy(typed);
}

function word(text: string, kind: string, forbidden = /[\s^]/): string {
  if (forbidden.test(text))
    throw new Error(`A plan cannot hold the ${kind} “${text}”: it must be one word, without ^ or :`);
  return text.normalize();
}

const asNotes = (lines: readonly string[]): Annotation[] => lines.map((description) => ({ description }));

/** The fields that stand for one field of the patch. Throws if there are none. */
function translate(name: string, value: Value | undefined, patch: Patch, facts: PlanFacts): Patch {
  const day = typeof value === 'number' ? startOfDay(value) : undefined;
  if (DROPPED.has(name)) return {};
  switch (name) {
    case 'due':
    case 'scheduled':
    case 'startdate':
      return { [name]: day };
    case 'wait':
      return { startdate: day };
    case 'recur':
    case 'until':
      if (value === undefined) return {};
      throw new Error(`A plan has no ${name === 'recur' ? 'recurrence' : 'expiry date'}`);
    case 'status':
      return patch.status === 'recurring' ? {} : { status: patch.status };
    case 'start':
      return value === undefined ? { start: undefined } : { start: patch.start, hold: undefined };
    case 'tags':
      return { tags: patch.tags?.map((tag) => word(tag, 'tag', /[\s^:]/)) };
    case 'assignees':
      return { assignees: unique((patch.assignees ?? []).map((typed) => personName(typed, facts.people))) };
    case 'annotations':
      return { annotations: asNotes((patch.annotations ?? []).flatMap(({ description }) => textLines(description))) };
    case 'project':
      return {
        project: value === undefined || value === facts.project ? facts.project : word(textOf(value), 'project'),
      };
    case 'effort': {
      const minutes = effortMinutes(value, 24);
      if (value !== undefined && minutes === undefined)
        throw new Error(`A plan cannot hold the effort “${textOf(value)}”`);
      return { effort: minutes !== undefined && textOf(value).startsWith('P') ? formatEffort(minutes, 24) : value };
    }
    default:
      return {
        [name]:
          isExtraField(name) && value !== undefined ? labelValue(name, word(textOf(value), `${name} label`)) : value,
      };
  }
}

/** What a task's entry holds that is in none of its fields, and so stays behind when it moves. */
export function beyondFields({ isInPlan, written }: Task): string[] {
  if (!isInPlan || written === undefined) return [];
  const { id, email } = readEntry(written);
  return [...(id === undefined ? [] : [`Its id #${id}`]), ...(email === undefined ? [] : [`Its address ${email}`])];
}

export function toStorableInPlan(task: Task, patch: Patch, facts: PlanFacts): Storable {
  const refused = new Map<string, string>();
  let result: Patch = {};
  for (const [name, value] of Object.entries(patch)) {
    try {
      result = { ...result, ...translate(name, value, patch, facts) };
    } catch (error) {
      refused.set(name, reasonOf(error));
    }
  }
  const { milestone, status, start, hold, annotations = [] } = { ...task.fields, ...result };
  if (milestone && (status === 'completed' || start !== undefined || hold)) {
    refused.set('status', 'A milestone has no state of its own: it is reached once its dependencies are done');
  }
  if (result.annotations?.length && (result.description ?? task.fields.description) === '') {
    refused.set('annotations', 'Give the task a description first, or the note would be read as one');
  }
  if (result.description === undefined) return { patch: result, refused };
  // Only the first line of an entry is its description; the others are notes.
  const [description = '', ...notes] = textLines(result.description);
  return {
    patch: {
      ...result,
      description,
      ...(notes.length > 0 ? { annotations: [...annotations, ...asNotes(notes)] } : {}),
    },
    refused,
  };
}
