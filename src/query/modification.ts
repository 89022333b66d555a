import { missingFrom } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import { wholeSeconds } from '../model/dates.ts';
import { type Fields, type Instant, isFinished, isStatus, type Patch, type Status } from '../model/task.ts';
import { fieldNameOf, type Scope } from './attributes.ts';
import { checkTag, parseValue, resolveTasks } from './field-value.ts';
import { requiredTerms } from './filter-facts.ts';
import { type Filter, parseTaskrcFilter } from './filter-parser.ts';
import type { Instruction, Modification } from './modification-parser.ts';
import { compilePattern } from './pattern.ts';
import { orProblem, type Place, SyntaxProblem } from './problem.ts';
import type { TaskContext } from './settings.ts';

type Of<Kind> = Instruction & { readonly kind: Kind };

/** The fields that change along with the status. */
export function statusPatch(status: Status, now: Instant): Patch {
  return isFinished(status)
    ? { status, end: wholeSeconds(now), start: undefined, hold: undefined }
    : { status, end: undefined };
}

export const SETTABLE_STATES = ['open', 'in-progress', 'on-hold', 'done', 'milestone'];

export function statePatch(state: string, now: Instant): Patch {
  return {
    ...statusPatch(state === 'done' ? 'completed' : 'pending', now),
    start: state === 'in-progress' ? wholeSeconds(now) : undefined,
    hold: state === 'on-hold' || undefined,
    milestone: state === 'milestone' || undefined,
  };
}

/** `depends:3,-4` adds and removes, where other attributes replace. */
function editDepends(instruction: Of<'set'>, fields: Fields, scope: Scope): string[] {
  const items = instruction.value.split(',');
  const uuidsOf = (removed: boolean): string[] =>
    items.flatMap((item) =>
      item.startsWith('-') === removed ? resolveTasks(item.replace(/^-/, ''), instruction, scope) : [],
    );
  return missingFrom(unique([...(fields.depends ?? []), ...uuidsOf(false)]), uuidsOf(true));
}

function setField(instruction: Of<'set'>, fields: Fields, scope: Scope): Patch {
  const { attribute, value } = instruction;
  if (attribute.name === 'depends' && value !== '') return { depends: editDepends(instruction, fields, scope) };
  if (attribute.name === 'state' && attribute.added) {
    if (SETTABLE_STATES.includes(value)) return statePatch(value, scope.board.now);
    throw new SyntaxProblem(`state is one of ${SETTABLE_STATES.join(', ')}`, instruction);
  }
  const parsed = parseValue(value, attribute, fields, instruction, scope);
  if (attribute.name === 'status' && isStatus(parsed))
    return parsed === fields.status ? {} : statusPatch(parsed, scope.board.now);
  return { [fieldNameOf(attribute)]: parsed };
}

/** The first match, or with `/g` every match, in the description and then the annotations. */
function substitute(instruction: Of<'substitute'>, fields: Fields, { settings }: Scope): Patch {
  const options = { regex: settings.regex, ignoreCase: !settings.caseSensitive };
  const pattern = compilePattern(instruction.from, options, instruction);
  let left = instruction.everywhere ? Number.POSITIVE_INFINITY : 1;
  const replace = (text: string): string => {
    const places = pattern.find(text).slice(0, left);
    left -= places.length;
    return places.reduceRight(
      (result, { start, end }) => result.slice(0, start) + instruction.to + result.slice(end),
      text,
    );
  };
  const description = replace(fields.description);
  if (description.trim() === '') throw new SyntaxProblem('That would leave the description empty', instruction);
  return {
    description,
    annotations: fields.annotations?.map((note) => ({ ...note, description: replace(note.description) })),
  };
}

function follow(instruction: Instruction, fields: Fields, scope: Scope): Patch {
  switch (instruction.kind) {
    case 'set':
      return setField(instruction, fields, scope);
    case 'substitute':
      return substitute(instruction, fields, scope);
    case 'tag': {
      const { tags = [] } = fields;
      return { tags: instruction.add ? unique([...tags, instruction.name]) : missingFrom(tags, [instruction.name]) };
    }
  }
}

/** Taskwarrior's rules for recurrence, which `task import` would not all enforce. */
export function withRecurrence(fields: Fields, patch: Patch, place: Place): Patch {
  const { recur, due, parent, status } = { ...fields, ...patch };
  if (fields.recur !== undefined && recur === undefined)
    throw new SyntaxProblem('Recurrence cannot be removed; delete the task instead', place);
  if (recur !== undefined && due === undefined) throw new SyntaxProblem('A recurring task needs a due date', place);
  if (recur === undefined && status === 'recurring')
    throw new SyntaxProblem('A recurring task needs recur: and due:', place);
  const becomesTemplate = recur !== undefined && parent === undefined && status === 'pending';
  return becomesTemplate ? { ...patch, status: 'recurring', rtype: 'periodic' } : patch;
}

/** So that `wait:due-1w due:fri` gives the same result in either order. */
function dueFirst(instructions: readonly Instruction[]): Instruction[] {
  const isDue = (it: Instruction): boolean => it.kind === 'set' && it.attribute.name === 'due';
  return [...instructions.filter(isDue), ...instructions.filter((it) => !isDue(it))];
}

/** What the modification does to these fields. Its text replaces the description. Throws a `SyntaxProblem`. */
export function patchFor({ instructions, text }: Modification, fields: Fields, scope: Scope): Patch {
  const ordered = dueFirst(instructions);
  const patch: Patch = text === '' ? {} : { description: text };
  for (const instruction of ordered) Object.assign(patch, follow(instruction, { ...fields, ...patch }, scope));
  return withRecurrence(fields, patch, ordered.at(-1) ?? { start: 0, end: 0 });
}

function settingIn(term: Filter): Instruction[] {
  if (term.kind === 'compare') return /^==?$/.test(term.operator) ? [{ ...term, kind: 'set' }] : [];
  const place = { start: 0, end: 0 };
  const name = term.kind === 'tag' ? orProblem(() => checkTag(term.name, place)) : undefined;
  return typeof name === 'string' ? [{ kind: 'tag', name, add: true, ...place }] : [];
}

/** What a context's write filter gives a new task: each tag and value that it asks for, unless as one of several choices. */
export function contextPatch(context: TaskContext | undefined, { board, settings }: Scope): Patch {
  const scope = { board, settings: { ...settings, hasStrictDates: true } };
  const patchOf = (instructions: readonly Instruction[]): Patch =>
    patchFor({ instructions, text: '', doubts: [] }, { description: '', status: 'pending' }, scope);
  const kept: Instruction[] = [];
  for (const it of dueFirst(requiredTerms(parseTaskrcFilter(context?.write ?? '', settings)).flatMap(settingIn)))
    if (!(orProblem(() => patchOf([...kept, it])) instanceof SyntaxProblem)) kept.push(it);
  return patchOf(kept);
}
