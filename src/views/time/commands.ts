import { keepingText, submit } from '../../commands/apply-edit.ts';
import { allOf, type Command, type Declaration, type Guard, group, switching } from '../../commands/command.ts';
import { promptUnlessGiven } from '../../commands/dialogs.ts';
import { needsView, notStaging } from '../../commands/guards.ts';
import { runIntoPane } from '../../commands/output-pane.ts';
import { clamp, cycled } from '../../model/collections.ts';
import { atTime, dayAfter, isWithin } from '../../model/dates.ts';
import type { Interval } from '../../model/interval.ts';
import type { Instant } from '../../model/task.ts';
import { fullDate } from '../../model/wording.ts';
import { parsePastDate } from '../../query/date-expression.ts';
import { parseSpokenClock } from '../../query/date-phrase.ts';
import { shellQuote } from '../../query/task-commands.ts';
import type { Write } from '../../services/step.ts';
import type { CommandName } from '../../state/names.ts';
import { TOP } from '../../state/position.ts';
import type { State } from '../../state/state.ts';
import { splitCommandLine } from '../../system/shell-words.ts';
import { span } from '../../text/lines.ts';
import { whyNoTimewarrior } from '../../time/installation.ts';
import type { IntervalChange } from '../../time/timewarrior.ts';
import { GROUPINGS } from '../../time/totals.ts';
import { selectedInterval, type TimeState, timeRange, timeState } from './intervals.ts';

const PERIODS = ['day', 'week', 'month', 'year'] as const;
const MOST_YEARS = 50;

const needsTimewarrior: Guard = ({ time }) =>
  time.isUsable ? undefined : (time.failure ?? whyNoTimewarrior() ?? 'Timewarrior was set up after ptui started');
const canWrite = allOf(needsView('time'), needsTimewarrior, notStaging);
const needsTrackedInterval: Guard = (state) => {
  const interval = selectedInterval(state);
  if (!interval) return 'No interval is selected';
  return interval.project ? `This is an entry in the log of ${interval.project}; edit it in that file` : undefined;
};
const needsInterval = allOf(needsView('time'), needsTrackedInterval, canWrite);

const viewing = (
  name: CommandName,
  description: string,
  hint: Declaration['hint'],
  next: (view: TimeState, count: number) => Partial<TimeState>,
): Declaration =>
  switching({ name, description, hint, unavailable: needsView('time') }, (state, count) =>
    timeState.with(state, { position: TOP, followed: undefined, ...next(timeState.of(state), count) }),
  );

/** No further than fifty years either way. */
function stepped({ offset, period }: TimeState, steps: number): Partial<TimeState> {
  const most = MOST_YEARS * { day: 365, week: 52, month: 12, year: 1 }[period];
  return { offset: clamp(offset + steps, -most, most) };
}

/** A bare time of day means one on that day. */
function parseTime(text: string, day: Instant): Instant {
  const clock = parseSpokenClock(text);
  const instant = clock ? atTime(day, ...clock) : parsePastDate(text, Date.now());
  if (instant === undefined) throw new Error(`“${text.trim()}” is not a time such as 9:30 or 2026-03-02T09:30`);
  return instant;
}

function checked(interval: Interval): Interval {
  if ((interval.end ?? interval.start) > Date.now()) throw new Error('That lies in the future');
  if (interval.end !== undefined && interval.end <= interval.start)
    throw new Error('An interval must end after it starts');
  return interval;
}

/** An end before the start, given as a time of day, lies on the next day. */
function parseEnd(text: string, start: Instant): Instant {
  const end = parseTime(text, start);
  return end < start && parseSpokenClock(text) ? parseTime(text, dayAfter(start)) : end;
}

/** `[DAY] FROM-TO [TAG…]`. Without a day it is today, or the first of the period in view. */
function parseNew(text: string, state: State): Interval {
  const [, typedDay, from, to = '', tags = ''] =
    /^\s*(?:(\S.{0,40}?)\s+)??(\d[\d:apm]{1,8}|noon)\s*[-–]\s*(\d[\d:apm]{1,8}|noon)(?:\s+(.*))?$/s.exec(
      text.slice(0, 2000),
    ) ?? [];
  if (from === undefined) throw new Error('Write it as: 9:00-10:30 tags, with a day in front if you like');
  const range = timeRange(state);
  const defaultDay = isWithin(state.now, range) ? state.now : range.start;
  const start = parseTime(from, typedDay ? parseTime(typedDay, state.now) : defaultDay);
  return { start, end: parseEnd(to, start), tags: splitCommandLine(tags) };
}

const replacing = (...change: IntervalChange): Write[] => [
  { kind: 'time', action: { name: 'replace', intervals: [change] } },
];

interface IntervalEdit extends Pick<Declaration, 'name' | 'description' | 'hint'> {
  readonly argument: string;
  readonly current?: (interval: Interval) => string;
  edited(text: string, interval: Interval, state: State): Interval;
}

function intervalEdit({ current, edited, ...declaration }: IntervalEdit): Declaration {
  return {
    ...declaration,
    unavailable: current ? needsInterval : canWrite,
    run(app, { argument }) {
      const { state } = app.store;
      const before = current && selectedInterval(state);
      const after = (text: string): Interval => checked(edited(text, before ?? { start: 0, tags: [] }, state));
      const describe = ({ start, end, tags }: Interval): string =>
        `${fullDate(start)} to ${end === undefined ? 'now' : fullDate(end)}  ${tags.join(' · ')}`;
      const draftName = before && `${declaration.name} ${before.start}`;
      promptUnlessGiven(app, argument, {
        name: declaration.name,
        draftName,
        title: declaration.description,
        placeholder: declaration.argument,
        text: before && current(before),
        preview: (text) => [span(describe(after(text)))],
        submit(text) {
          const onRefused = keepingText(app, declaration.name, text, draftName);
          const label = `${before ? 'Changed' : 'Added'} the interval`;
          submit(app, label, replacing(before, after(text)), { onRefused });
        },
      });
    },
  };
}

export const TIME_COMMANDS = group('Time', [
  viewing('PrevPeriod', 'Show the period before', 'earlier', (view, count) => stepped(view, -count)),
  viewing('NextPeriod', 'Show the period after', undefined, stepped),
  viewing('CurrentPeriod', 'Show the present period', undefined, () => ({ offset: 0 })),
  viewing('CyclePeriod', 'Show a day, a week, a month or a year', 'period', ({ period }) => ({
    period: cycled(PERIODS, period),
    offset: 0,
  })),
  viewing(
    'ToggleTimesheet',
    'Show a grid of projects by day and the completed tasks, or the list again',
    (state) => (timeState.of(state).showsTimesheet ? 'list' : 'timesheet'),
    ({ showsTimesheet }) => ({ showsTimesheet: !showsTimesheet }),
  ),
  viewing('CycleTotals', 'List intervals, or totals by day, week, month, project, tag or task', 'totals', ({ by }) => ({
    by: by ? GROUPINGS[GROUPINGS.indexOf(by) + 1] : GROUPINGS[0],
    showsTimesheet: false,
  })),
  intervalEdit({
    name: 'AddInterval',
    description: 'Add a forgotten interval',
    argument: '[day] 9:00-10:30 tags',
    hint: 'add',
    edited: (text, _, state) => parseNew(text, state),
  }),
  intervalEdit({
    name: 'SetIntervalStart',
    description: 'Change when the interval starts',
    argument: 'a time',
    hint: 'start',
    current: () => '',
    edited: (text, interval) => ({ ...interval, start: parseTime(text, interval.start) }),
  }),
  intervalEdit({
    name: 'SetIntervalEnd',
    description: 'Change when the interval ends',
    argument: 'a time',
    hint: 'end',
    current: () => '',
    edited: (text, interval) => ({ ...interval, end: parseEnd(text, interval.start) }),
  }),
  intervalEdit({
    name: 'SetIntervalTags',
    description: 'Change the tags of the interval',
    argument: 'tags, quoted if they hold spaces',
    hint: 'tags',
    current: ({ tags }) => tags.map(shellQuote).join(' '),
    edited: (text, interval) => ({ ...interval, tags: splitCommandLine(text) }),
  }),
  {
    name: 'ContinueInterval',
    description: 'Track these tags again from now, or stop the running interval',
    hint: (state) => (selectedInterval(state)?.end === undefined ? 'stop' : 'continue'),
    unavailable: needsInterval,
    run(app) {
      const { end, tags } = selectedInterval(app.store.state) ?? {};
      submit(app, `${end === undefined ? 'Stopped' : 'Continued'} the interval`, [
        { kind: 'time', action: { name: 'switchTo', tags: end === undefined ? undefined : tags } },
      ]);
    },
  },
  {
    name: 'DeleteInterval',
    description: 'Delete the interval',
    hint: 'delete',
    unavailable: needsInterval,
    run(app) {
      const interval = selectedInterval(app.store.state);
      const label = `Deleted the interval of ${fullDate(interval?.start ?? 0)}`;
      submit(app, label, replacing(interval, undefined));
    },
  },
]);

/** A command for each of the user's Timewarrior extensions. */
export function extensionCommands(names: readonly string[]): Command[] {
  return names.map((name) => ({
    group: 'Time',
    name: `Timew${name.replace(/\.\w+$/, '').replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase())}`,
    description: `Run the Timewarrior extension ${name} on the time view’s period and tags`,
    unavailable: needsTimewarrior,
    run(app) {
      const { state } = app.store;
      const { project, tags } = state.filters;
      return runIntoPane(app, `timew report ${name}`, (signal) =>
        app.timekeeper.timewarrior.report(name, timeRange(state), [project ?? '', ...tags], signal),
      );
    },
  }));
}
