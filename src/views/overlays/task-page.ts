import { sum } from '../../model/collections.ts';
import { startOfDay } from '../../model/dates.ts';
import { effortOf } from '../../model/effort.ts';
import { isOpen, type LiveTask, stateOf } from '../../model/live-task.ts';
import { progressOf } from '../../model/subtasks.ts';
import { type Annotation, DATE_FIELDS, field, fieldNames, isExtraField } from '../../model/task.ts';
import { nameOfField } from '../../model/uda-fields.ts';
import { dueState } from '../../model/virtual-tags.ts';
import { fullDate, hoursAndMinutes, quoted, vagueSpan } from '../../model/wording.ts';
import type { Scope } from '../../query/attributes.ts';
import { displayText } from '../../query/field-value.ts';
import { labelOf } from '../../query/report.ts';
import { scopeOf, sourceOf, subtasksIn } from '../../services/board.ts';
import { timeSpentOn } from '../../services/running.ts';
import type { State } from '../../state/state.ts';
import { shortPath } from '../../system/paths.ts';
import { dueStyle, priorityStyle, projectStyle, stateMark, titleStyle } from '../../text/glyphs.ts';
import { fitted, gap, type Line, muted, span, wrapped } from '../../text/lines.ts';
import { taskHistoryLines } from './history.ts';
import { asWritten, fact, LABEL_WIDTH, section } from './sheet.ts';

const MOST_LINKS = 200;

const DATE_LABELS = new Map(
  Object.entries({ entry: 'Created', start: 'Started', end: 'Ended', startdate: 'Not before' }),
);

function linkLines(tasks: readonly LiveTask[]): Line[] {
  const lines = tasks
    .slice(0, MOST_LINKS)
    .map((task) => [
      stateMark(task),
      muted(task.id ? ` ${task.id} ` : ' '),
      span(task.fields.description, titleStyle(task)),
    ]);
  return tasks.length > MOST_LINKS ? [...lines, [muted(`and ${tasks.length - MOST_LINKS} more`)]] : lines;
}

const NARROWEST_NOTE = 24;

/** The dates stand in a column of their own, or above each note where that would leave it little room. */
function noteLines(notes: readonly Annotation[], width: number, isNarrow: boolean): Line[] {
  const days = notes.map(({ entry }) => (entry === undefined ? '' : fullDate(entry).slice(4)));
  const column = days.reduce((widest, day) => Math.max(widest, day.length + 2), LABEL_WIDTH);
  return notes.flatMap(({ description }, index) => {
    const day = days[index];
    if (!day) return asWritten(description, width);
    if (isNarrow || width - column < NARROWEST_NOTE) return [[muted(day)], ...asWritten(description, width)];
    return asWritten(description, width - column).map((line, row) => [
      ...fitted(row === 0 ? [muted(day)] : [], column),
      ...line,
    ]);
  });
}

function urgencyLines(task: LiveTask, { board }: Scope): Line[] {
  const row = (name: string, working: string, amount: number): Line => [
    ...fitted([muted(name)], 22),
    ...fitted([muted(working)], 14, 'right'),
    ...fitted([span(amount.toFixed(2))], 9, 'right'),
  ];
  const parts = board.terms.map((term) => ({ ...term, share: term.factor(task) })).filter(({ share }) => share !== 0);
  const inherited = task.urgency - sum(parts.map(({ coefficient, share }) => coefficient * share));
  return [
    ...parts.map(({ name, coefficient, share }) =>
      row(name.replace(/^(user|uda)\./, ''), `${share.toFixed(2)} × ${coefficient}`, share * coefficient),
    ),
    ...(inherited > 0.001 ? [row('inherited', '', inherited)] : []),
  ];
}

function forecastLines(task: LiveTask, { board }: Scope, width: number): Line[] {
  if (!task.isInPlan || !isOpen(task)) return [];
  const { finish, unknown, late, critical } = board.forecast(task);
  const flags = [
    unknown && 'at the earliest (an estimate is missing)',
    late && 'misses its due date',
    critical && 'on the critical path',
  ];
  const planned = board.planned(task);
  const behind = planned.behind && `behind ${quoted(planned.behind.fields.description)}`;
  const inTurn = planned.finish > finish ? [fullDate(planned.finish), behind, planned.late && 'late'] : [];
  return [
    ...fact('Forecast', [fullDate(finish), ...flags.filter(Boolean)].join(' · '), width, {
      tone: late ? 'danger' : undefined,
    }),
    ...fact('Planned', inTurn.filter(Boolean).join(' · '), width, { tone: planned.late ? 'danger' : undefined }),
  ];
}

function overview(state: State, task: LiveTask, width: number): Line[] {
  const { fields, location } = task;
  const status = [
    task.isInPlan ? stateOf(task) : task.status,
    fields.milestone && 'milestone',
    !task.isInPlan && task.blocked && 'blocked',
    task.staged && 'staged',
  ];
  const spent = timeSpentOn(state, task);
  const people = state.sources.find(({ source }) => source.id === task.source)?.content.people ?? [];
  const withAddress = (name: string): string => {
    const email = people.find((person) => person.name === name)?.email;
    return email ? `${name} <${email}>` : name;
  };
  return [
    ...fact('Status', status.filter(Boolean).join(' · '), width),
    ...fact('Project', fields.project, width, projectStyle(fields.project)),
    ...fact('Under', task.outline, width),
    ...fact('Priority', fields.priority, width, priorityStyle(fields.priority)),
    ...fact('Tags', fields.tags?.map((tag) => `+${tag}`).join(' '), width),
    ...fact('Assigned to', fields.assignees?.map(withAddress).join(', '), width),
    ...fact('Recurs', displayText('recur', fields.recur, scopeOf(state)), width),
    ...fact('Effort', displayText('effort', effortOf(task, scopeOf(state).settings.workWeek), scopeOf(state)), width),
    ...fact('Time spent', spent > 0 ? hoursAndMinutes(spent) : undefined, width),
    ...forecastLines(task, scopeOf(state), width),
    ...(sourceOf(state, task.source).database ? fact('Source', sourceOf(state, task.source).label, width) : []),
    ...fact('File', location && `${shortPath(location.file)}:${location.line}`, width),
  ];
}

/** All that is known of a task. The preview pane, below the view or beside it, shows less. */
export function taskPage(state: State, task: LiveTask, width: number, preview?: 'below' | 'beside'): Line[] {
  const scope = scopeOf(state);
  const { board, settings } = scope;
  const { fields } = task;
  const dates = DATE_FIELDS.flatMap((name) => {
    const value = field(fields, name);
    // A plan records that a task is started, but not when.
    if (typeof value !== 'number' || (name === 'start' && task.isInPlan)) return [];
    // In the preview these would push the due date out of sight.
    if (preview && (name === 'entry' || name === 'modified')) return [];
    const ahead = value - Date.now();
    // A day with no time is stored as its midnight, but means the whole day.
    const isToday = value === startOfDay(board.now);
    const distance = isToday ? 'today' : ahead > 0 ? `in ${vagueSpan(ahead)}` : `${vagueSpan(-ahead)} ago`;
    const nearness = name === 'due' ? dueState(task, board.now, board.dueDays) : undefined;
    const style = nearness && nearness !== 'later' ? dueStyle(nearness) : undefined;
    const label = DATE_LABELS.get(name) ?? labelOf(name, settings.taskrc);
    // The distance goes on the next line whole, if it does not fit.
    const [day, note] = [fullDate(value), `(${distance})`];
    const lines = fact(label, `${day}  ${note}`, width, style);
    return lines.length > 1 ? fact(label, `${day}\n${note}`, width, style) : lines;
  });
  const notes = noteLines(fields.annotations ?? [], width, preview === 'beside');
  const extras = fieldNames(fields).filter((name) => isExtraField(name) && name !== 'priority' && name !== 'effort');
  const unknown = (fields.depends ?? [])
    .filter((uuid) => !board.find(uuid))
    .map((uuid): Line => [span('✓', 'success'), gap(1), muted(`${uuid.slice(0, 8)} (finished)`)]);
  const title = wrapped(fields.description, width, { bold: true });
  const subtasks = subtasksIn(state).get(task.uuid);
  const links = [
    ...section('Sub-bullets', task.outline === undefined ? [] : linkLines(subtasks?.tasks ?? [])),
    ...section(`Waits for ${task.groups?.length ? '' : progressOf(subtasks)}`.trim(), [
      ...linkLines(board.dependencies.prerequisites(task)),
      ...unknown,
    ]),
    ...section('Blocks', linkLines(board.dependencies.dependants(task))),
  ];
  const noteSection = section('Notes', notes);
  if (preview === 'below') return [...title, ...notes, ...overview(state, task, width), ...dates, ...links];
  if (preview === 'beside') return [...title, [], ...overview(state, task, width), ...dates, ...noteSection, ...links];
  return [
    ...title,
    [],
    ...overview(state, task, width),
    ...noteSection,
    ...links,
    ...section('Dates', dates),
    ...section('History', taskHistoryLines(state, task)),
    ...section('Attributes', [
      ...extras.flatMap((name) =>
        fact(
          settings.attributes.get(nameOfField(name))?.label ?? nameOfField(name),
          displayText(name, field(fields, name), scope),
          width,
        ),
      ),
      ...fact('uuid', task.uuid, width),
    ]),
    ...section(`Urgency ${task.urgency.toFixed(2)}`, urgencyLines(task, scope)),
  ];
}
