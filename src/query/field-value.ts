import { unique } from '../model/collections.ts';
import { isoLocal } from '../model/dates.ts';
import { effortMinutes, formatEffort } from '../model/effort.ts';
import { field, isExtraField, isStatus, type Patch, textOf, type Value } from '../model/task.ts';
import { VIRTUAL_TAGS } from '../model/virtual-tags.ts';
import { fullDate } from '../model/wording.ts';
import { evaluateDuration, evaluateNumber } from './arithmetic.ts';
import { attributeOfField, fieldNameOf, type Scope } from './attributes.ts';
import { parseDate, parseTaskwarriorDate } from './date-expression.ts';
import { isoDuration, parseDuration } from './duration.ts';
import { editableDuration, holdsDuration, parseDurationInParts, readableDuration } from './duration-text.ts';
import { type Place, SyntaxProblem } from './problem.ts';
import type { Attribute, Settings } from './settings.ts';
import { isTaskOlderThan } from './task-version.ts';

// The value of one attribute, to and from the text that a user types.

export function checkTag(tag: string, place: Place): string {
  if (VIRTUAL_TAGS.includes(tag)) throw new SyntaxProblem(`${tag} is a virtual tag and cannot be set`, place);
  if (/[,"\\\p{Cc}]/u.test(tag)) throw new SyntaxProblem('A tag cannot hold a comma, double quote or backslash', place);
  return tag;
}

/** The uuids of the tasks that an id, a range of ids or the start of a uuid names. */
export function resolveTasks(reference: string, place: Place, { board }: Scope): string[] {
  const [, from, to = from] = /^(\d{1,7})(?:-(\d{1,7}))?$/.exec(reference) ?? [];
  const found = board.tasks.filter(({ id, uuid }) =>
    from
      ? id !== undefined && id >= Number(from) && id <= Number(to)
      : reference.length >= 8 && uuid.startsWith(reference),
  );
  if (found.length === 0) throw new SyntaxProblem(`No task has the id or uuid ${reference}`, place);
  return found.map(({ uuid }) => uuid);
}

function parseEffort(text: string, { workWeek: { hoursPerDay } }: Settings): string | undefined {
  if (/^(\d+[dhm])+$/.test(text) && effortMinutes(text, hoursPerDay) !== undefined) return text;
  const [, amount, unit = ''] = /^(\d{1,6}(?:\.\d+)?)(d|h|min|w)$/.exec(text) ?? [];
  const minutes = { min: 1, h: 60, d: 60 * hoursPerDay, w: 300 * hoursPerDay }[unit];
  return minutes === undefined ? undefined : formatEffort(Number(amount) * minutes, hoursPerDay);
}

export const isUuidValue = (text: string): boolean =>
  text.length >= 8 &&
  'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.startsWith(text.replace(/x/g, '?').replace(/[\da-f]/gi, 'x'));

function parseChoice(text: string, { name, values }: Attribute, place: Place): string {
  const choice =
    values?.find((value) => value === text) ?? values?.find((value) => value.toLowerCase() === text.toLowerCase());
  if (!values || choice) return choice ?? text;
  throw new SyntaxProblem(`${name} is one of ${values.filter(Boolean).join(', ')}`, place);
}

/** Throws a `SyntaxProblem`. `fields` serves dates that name another, as in `wait:due-1w`. */
export function parseValue(
  text: string,
  attribute: Attribute,
  fields: Patch,
  place: Place,
  scope: Scope,
): Value | undefined {
  const { settings, board } = scope;
  const { name, type } = attribute;
  const checked = <T>(value: T | undefined, expected: string): T => {
    if (value === undefined) throw new SyntaxProblem(`${name}: “${text}” is not ${expected}`, place);
    return value;
  };
  const items = (separator: RegExp): string[] =>
    unique(text.split(separator).map((item) => item.trim())).filter(Boolean);
  // A UDA or a plan's label can have this name.
  if (name === 'annotations') throw new SyntaxProblem('annotations cannot be set, since it holds the notes', place);
  if (attribute.readOnly) throw new SyntaxProblem(`${name} cannot be changed`, place);
  if (name === 'status') return checked(isStatus(text) ? text : undefined, 'pending, completed or deleted');
  if (name === 'description') return checked(text.trim() ? text : undefined, 'a description');
  if (text === '') return undefined;
  if (name === 'tags') return items(/[\s,]/).map((tag) => checkTag(tag.replace(/^\+/, ''), place));
  if (name === 'depends') return items(/[\s,]/).flatMap((reference) => resolveTasks(reference, place, scope));
  if (name === 'assignee' && attribute.added) return items(/,/);
  const inParts = settings.hasStrictDates ? undefined : parseDurationInParts(text);
  if (name === 'recur') {
    const period = inParts ? isoDuration(inParts) : text;
    return checked((parseDuration(period) ?? 0) > 0 ? period : undefined, 'a period such as weekly or 3d');
  }
  switch (type) {
    case 'date': {
      const otherDate = (word: string): number | undefined => {
        const other = settings.attributes.get(word);
        const value = other?.type === 'date' ? field(fields, fieldNameOf(other)) : undefined;
        return typeof value === 'number' ? value : undefined;
      };
      const read = settings.hasStrictDates ? parseTaskwarriorDate : parseDate;
      const date = read(text, board.now, settings.dateFormat, otherDate);
      return checked(date, 'a date such as fri, 3d or 2031-03-10');
    }
    case 'numeric':
      return checked(evaluateNumber(text), 'a number');
    case 'duration': {
      const length = checked(inParts ?? evaluateDuration(text), 'a duration such as 90min or 2d');
      if (length < 0 && isTaskOlderThan(settings.taskrc, 3, 5))
        throw new SyntaxProblem(`${name}: a negative duration needs Taskwarrior 3.5`, place);
      return isoDuration(length);
    }
    case 'effort':
      return checked(
        parseEffort(inParts === undefined ? text : text.replace(/ |in/g, ''), settings),
        'an effort such as 1d4h or 30m',
      );
    case 'string':
      if (attribute.isUuid) checked(isUuidValue(text) || undefined, 'a uuid');
      return parseChoice(text, attribute, place);
  }
}

/** The text that `parseValue` reads back as the same value. */
export function editableText(name: string, value: Value | undefined, { settings, board }: Scope): string {
  if (typeof value === 'number' && attributeOfField(name, settings)?.type === 'date') return isoLocal(value);
  if (typeof value === 'string' && attributeOfField(name, settings)?.type === 'duration')
    return editableDuration(value);
  if (typeof value !== 'object') return textOf(value);
  const items = value.map((item) => (typeof item === 'string' ? item : item.description));
  if (name === 'depends') return items.map((uuid) => board.find(uuid)?.id ?? uuid.slice(0, 8)).join(' ');
  return items.join(name === 'tags' ? ' ' : ', ');
}

/** A value, and the text that the user was given for it. */
export interface Printed {
  readonly value: Value | undefined;
  readonly text: string;
}

/** Spells out the ids in each range that were printed, so that they are found like any other printed item. */
function withoutRanges(text: string, printedIds: readonly string[], { board }: Scope): string {
  return text.replace(/(?<![^\s,])(\d{1,7})-(\d{1,7})(?![^\s,])/g, (range, from: string, to: string) => {
    const ids = unique([...printedIds, ...board.tasks.flatMap(({ id }) => (id === undefined ? [] : String(id)))]);
    return ids.filter((id) => Number(id) >= Number(from) && Number(id) <= Number(to)).join(' ') || range;
  });
}

/**
 * Like `parseValue`, for text that began as `printed`. An item that is still in a list keeps its meaning, even an id
 * that has since gone to another task or a tag that could not be typed.
 */
export function parseEdited(
  text: string,
  printed: Printed,
  attribute: Attribute,
  fields: Patch,
  place: Place,
  scope: Scope,
): Value | undefined {
  if (typeof printed.value !== 'object') return parseValue(text, attribute, fields, place, scope);
  const words = (value: Value | undefined): string[] =>
    typeof value === 'object' ? value.filter((item) => typeof item === 'string') : [];
  const items = words(printed.value);
  const isLinks = attribute.name === 'depends';
  const labels = isLinks ? printed.text.split(' ') : items;
  const gap = attribute.name === 'assignee' ? '\\s*,\\s*' : '[\\s,]';
  let rest = `,${isLinks ? withoutRanges(text, labels, scope) : text},`;
  const found = unique(labels)
    .sort((a, b) => b.length - a.length)
    .filter((label) => {
      const before = rest;
      rest = rest.replace(new RegExp(`${gap}${label.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}(?=${gap})`, 'g'), ',');
      return rest !== before;
    });
  const kept = items.filter((_, index) => found.includes(labels[index] ?? ''));
  return unique([...kept, ...words(parseValue(rest, attribute, fields, place, scope))]);
}

/** For a plan, whose labels are text and have no types: each date UDA as it would be typed. */
export function withDatesAsText(patch: Patch, settings: Settings): Patch {
  const isDate = (name: string): boolean => isExtraField(name) && attributeOfField(name, settings)?.type === 'date';
  return Object.fromEntries(
    Object.entries(patch).map(([name, value]) => [
      name,
      typeof value === 'number' && isDate(name) ? isoLocal(value) : value,
    ]),
  );
}

export function displayText(name: string, value: Value | undefined, scope: Scope): string {
  if (typeof value === 'string' && holdsDuration(attributeOfField(name, scope.settings)))
    return readableDuration(value);
  const isDate = typeof value === 'number' && attributeOfField(name, scope.settings)?.type === 'date';
  return isDate ? fullDate(value) : value === true ? 'yes' : editableText(name, value, scope);
}
