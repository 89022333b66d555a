import { compactUtc, DAY, MINUTE, SECOND } from '../model/dates.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import { type Instant, textOf } from '../model/task.ts';
import { capitalised, nearDate, vagueSpan } from '../model/wording.ts';
import { readerOf, type Scope } from './attributes.ts';
import { formatDate } from './date-format.ts';
import { isoDuration, parseDuration } from './duration.ts';
import { holdsDuration, readableDuration } from './duration-text.ts';
import type { Column } from './report.ts';
import type { Settings } from './settings.ts';
import { isTaskOlderThan } from './task-version.ts';

type CellText = (task: LiveTask) => string;

const JULIAN_EPOCH = 2440587.5;

type DateText = (instant: Instant) => string;

function formatter(format: string, { taskrc, weekStart }: Settings): DateText {
  // Earlier versions number the weeks from Monday, whatever the taskrc says.
  const firstDay = isTaskOlderThan(taskrc, 3, 2) ? 1 : weekStart;
  return (instant) => formatDate(instant, format, firstDay);
}

function dateText(instant: Instant, style: string, formatted: DateText, now: Instant): string {
  switch (style) {
    case 'near':
      return nearDate(instant, now);
    case 'age':
      // The board's clock updates once a minute, so a task that was just added can seem to be from the future.
      return vagueSpan(instant > now && instant - now < MINUTE ? 0 : now - instant);
    case 'relative':
    case 'countdown':
      return vagueSpan(instant - now);
    case 'remaining':
      return instant > now ? vagueSpan(instant - now) : '';
    case 'epoch':
      return String(instant / SECOND);
    case 'iso':
      return compactUtc(instant);
    case 'julian':
      return String(Number((instant / DAY + JULIAN_EPOCH).toFixed(5)));
    default:
      return formatted(instant);
  }
}

const counted = (amount = 0): string => (amount > 0 ? `[${amount}]` : '');

function descriptionText(style: string, formatted: DateText): CellText {
  return ({ fields: { description, annotations = [] } }) => {
    if (style.endsWith('count')) return `${description} ${counted(annotations.length)}`.trimEnd();
    if (style !== 'oneline') return description;
    const notes = annotations.flatMap(({ entry, description: text }) => (entry ? [formatted(entry), text] : [text]));
    return [description, ...notes].join(' ');
  };
}

/** Three digits, as `task` prints, but never in scientific notation. */
function urgencyText(urgency: number, style: string): string {
  if (style === 'near') return urgency.toFixed(1);
  if (style === 'integer') return String(Math.trunc(urgency));
  if (urgency > 0 && urgency < 1) return String(Number(urgency.toFixed(2)));
  return String(Math.abs(urgency) < 1000 ? Number(urgency.toPrecision(3)) : Math.round(urgency));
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
  const indicator = (key: string, fallback: string): string => settings.taskrc.get(`${key}.indicator`) ?? fallback;
  const read = readerOf(name, scope);
  const type = settings.attributes.get(name)?.type;
  const isDuration = holdsDuration(settings.attributes.get(name));
  const formatted = formatter(dateFormat, settings);
  // Earlier versions print nothing for a negative span.
  const dateStyle = style === 'countdown' && isTaskOlderThan(settings.taskrc, 3, 5) ? 'remaining' : style;
  switch (name) {
    case 'id':
      return (task) => (task.id ? String(task.id) : '');
    case 'description':
      return descriptionText(style, formatter(setting('dateformat.annotation', settings.dateFormat), settings));
    case 'project':
      return ({ fields }) => projectText(fields.project ?? '', style);
    case 'status':
      return ({ status }) => capitalised(style === 'short' ? status.charAt(0) : status);
    case 'urgency':
      return ({ urgency }) => urgencyText(urgency, style);
    case 'tags':
      return ({ fields: { tags } }) => {
        if (style === 'indicator') return tags ? indicator('tag', '+') : '';
        return style === 'count' ? counted(tags?.length) : (tags?.join(' ') ?? '');
      };
    case 'depends':
      return (task) => {
        const mayWait = task.blocked || (task.fields.depends !== undefined && !isOpen(task));
        const open = mayWait ? board.dependencies.prerequisites(task).filter(isOpen) : [];
        if (style === 'indicator') return task.blocked || open.length > 0 ? indicator('dependency', 'D') : '';
        return style === 'count' || open.some(({ id }) => !id)
          ? counted(open.length)
          : open
              .map(({ id = 0 }) => id)
              .sort((a, b) => a - b)
              .join(' ');
      };
    default:
      return (task) => {
        const value = read(task);
        const text = textOf(value);
        if (value === undefined) return '';
        if (style === 'active') return task.fields.end === undefined ? indicator('active', '*') : '';
        if (style === 'indicator' && name === 'rtype') return text.charAt(0).toUpperCase();
        if (style === 'indicator')
          return name === 'recur' ? indicator('recurrence', 'R') : setting(`uda.${name}.indicator`, 'U');
        if (style === 'short') return text.slice(0, 8);
        if (type === 'date' && typeof value === 'number') return dateText(value, dateStyle, formatted, board.now);
        if (isDuration && (style === '' || style === 'near')) return readableDuration(text);
        const duration = type === 'duration' || name === 'recur' ? parseDuration(text) : undefined;
        return duration === undefined ? text : isoDuration(duration);
      };
  }
}
