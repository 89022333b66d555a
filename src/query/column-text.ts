import { compactUtc, DAY, MINUTE, SECOND } from '../model/dates.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import { type Instant, textOf } from '../model/task.ts';
import { capitalised, nearDate, vagueSpan } from '../model/wording.ts';
import { readerOf, type Scope } from './attributes.ts';
import { formatDate } from './date-format.ts';
import { isoDuration, parseDuration } from './duration.ts';
import { holdsDuration, readableDuration } from './duration-text.ts';
import type { Column } from './report.ts';

type CellText = (task: LiveTask) => string;

const JULIAN_EPOCH = 2440587.5;

function dateText(instant: Instant, style: string, format: string, now: Instant): string {
  switch (style) {
    case 'near':
      return nearDate(instant, now);
    case 'age':
      // The board's clock updates once a minute, so a task that was just added can seem to be from the future.
      return vagueSpan(instant > now && instant - now < MINUTE ? 0 : now - instant);
    case 'relative':
      return vagueSpan(instant - now);
    case 'remaining':
    case 'countdown':
      return instant > now ? vagueSpan(instant - now) : '';
    case 'epoch':
      return String(instant / SECOND);
    case 'iso':
      return compactUtc(instant);
    case 'julian':
      return (instant / DAY + JULIAN_EPOCH).toFixed(5);
    default:
      return formatDate(instant, format);
  }
}

const counted = (amount = 0): string => (amount > 0 ? `[${amount}]` : '');

function descriptionText(style: string, format: string): CellText {
  return ({ fields: { description, annotations = [] } }) => {
    if (style.endsWith('count')) return `${description} ${counted(annotations.length)}`.trimEnd();
    if (style !== 'oneline') return description;
    const notes = annotations.flatMap(({ entry, description: text }) =>
      entry ? [formatDate(entry, format), text] : [text],
    );
    return [description, ...notes].join(' ');
  };
}

function projectText(project: string, style: string): string {
  const parts = project.split('.');
  if (style === 'parent') return parts[0] ?? '';
  return style === 'indented' ? '  '.repeat(parts.length - 1) + parts.at(-1) : project;
}

/** Writes a column's cells as Taskwarrior's reports do. The style `near` is ptui's own, and so is a duration with no style. */
export function columnText({ attribute: name, style }: Column, dateFormat: string, scope: Scope): CellText {
  const { board, settings } = scope;
  const setting = (key: string, fallback: string): string => settings.taskrc.get(key) || fallback;
  const indicator = (key: string, fallback: string): string => setting(`${key}.indicator`, fallback);
  const read = readerOf(name, scope);
  const type = settings.attributes.get(name)?.type;
  const isDuration = holdsDuration(settings.attributes.get(name));
  switch (name) {
    case 'id':
      return (task) => (task.id ? String(task.id) : '');
    case 'description':
      return descriptionText(style, setting('dateformat.annotation', settings.dateFormat));
    case 'project':
      return ({ fields }) => projectText(fields.project ?? '', style);
    case 'status':
      return ({ status }) => capitalised(style === 'short' ? status.charAt(0) : status);
    case 'urgency':
      return ({ urgency }) =>
        style === 'integer' ? String(Math.trunc(urgency)) : urgency.toFixed(style === 'near' ? 1 : 2);
    case 'tags':
      return ({ fields: { tags } }) => {
        if (style === 'indicator') return tags ? indicator('tag', '+') : '';
        return style === 'count' ? counted(tags?.length) : (tags?.join(' ') ?? '');
      };
    case 'depends':
      return (task) => {
        if (style === 'indicator') return task.blocked ? indicator('dependency', 'D') : '';
        const open = task.blocked ? board.dependencies.prerequisites(task).filter(isOpen) : [];
        return style === 'count' || open.some(({ id }) => !id)
          ? counted(open.length)
          : open.map(({ id }) => id).join(' ');
      };
    default:
      return (task) => {
        const value = read(task);
        const text = textOf(value);
        if (value === undefined) return '';
        if (style === 'active') return indicator('active', '*');
        if (style === 'indicator')
          return name === 'recur' ? indicator('recurrence', 'R') : indicator(`uda.${name}`, 'U');
        if (style === 'short') return text.slice(0, 8);
        if (type === 'date' && typeof value === 'number') return dateText(value, style, dateFormat, board.now);
        if (isDuration && (style === '' || style === 'near')) return readableDuration(text);
        const duration = type === 'duration' || name === 'recur' ? parseDuration(text) : undefined;
        return duration === undefined ? text : isoDuration(duration);
      };
  }
}
