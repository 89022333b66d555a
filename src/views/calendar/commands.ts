import { DateTime, type DurationLike } from 'luxon';
import { edit } from '../../commands/apply-edit.ts';
import { type App, allOf, type Declaration, type Guard, group } from '../../commands/command.ts';
import { needsOverlay, needsTask, needsView } from '../../commands/guards.ts';
import { pickDate, readDate, typeDate } from '../../commands/picking-dates.ts';
import { clamp, unique } from '../../model/collections.ts';
import { onDayOf, startOfDay } from '../../model/dates.ts';
import type { LiveTask } from '../../model/live-task.ts';
import type { Instant, Patch } from '../../model/task.ts';
import { fullDate } from '../../model/wording.ts';
import { targetsOf } from '../../state/cursor.ts';
import type { CommandCall, CommandName } from '../../state/names.ts';
import { openOverlay } from '../../state/state.ts';
import { dateOn } from '../month.ts';
import { calendarDay, calendarState, onDay, selectedDay } from './agenda.ts';

const [FIRST_DAY, LAST_DAY] = [Date.UTC(1970, 0, 3), Date.UTC(9999, 11, 29)];

/** Calendar arithmetic: the time of day survives daylight saving, and the 31st becomes the last of a shorter month. */
const moved = (instant: Instant, by: DurationLike): Instant =>
  clamp(DateTime.fromMillis(instant).plus(by).toMillis(), FIRST_DAY, LAST_DAY);

const inCalendar = needsView('calendar');

const onCalendar: Guard = (state) =>
  openOverlay(state, 'date') || (!inCalendar(state) && state.overlays.length === 0)
    ? undefined
    : 'Only in the calendar or the date picker';

function selectDay({ store }: App, day: Instant): void {
  const picker = openOverlay(store.state, 'date');
  if (picker) store.replace({ ...picker, day });
  else store.set(onDay(store.state, day));
}

function stepping(name: 'Day' | 'Week' | 'Month'): Declaration[] {
  const unit = name.toLowerCase();
  return [-1, 1].map((step) => ({
    name: `${step < 0 ? 'Prev' : 'Next'}${name}`,
    description: `Go to the ${unit} ${step < 0 ? 'before' : 'after'}`,
    hint: step > 0 ? unit : undefined,
    inModal: true,
    unavailable: onCalendar,
    run: (app, { count = 1 }) =>
      selectDay(app, startOfDay(moved(selectedDay(app.store.state), { [unit]: step * Math.min(count, 10_000) }))),
  }));
}

/** Moves the date that puts each task on the calendar to another day, and follows the cursor's task there. */
function reschedule(
  app: App,
  tasks: readonly LiveTask[],
  dayFor: (day: Instant) => Instant,
  repeat?: CommandCall,
): void {
  const from = calendarDay(app.store.state);
  const { cursor } = app.store.state;
  const dateOf = (task: LiveTask): Instant => task.fields[dateOn(task, from)] ?? from;
  const targetOf = (task: LiveTask): Instant => dayFor(startOfDay(dateOf(task)));
  const patchOf = (task: LiveTask): Patch => ({
    [dateOn(task, from)]:
      targetOf(task) === startOfDay(targetOf(task)) ? onDayOf(targetOf(task), dateOf(task)) : targetOf(task),
  });
  const days = unique(tasks.map(targetOf));
  const note = (): string | undefined => (days.length === 1 ? `to ${fullDate(days[0] ?? from)}` : undefined);
  edit(app, tasks, { verb: 'Rescheduled', patchOf, repeat, note });
  app.store.set({ ...calendarState.with(app.store.state, { day: startOfDay(dayFor(from)) }), cursor });
}

const needsAgendaTask = allOf(inCalendar, needsTask);

const shifting = (name: CommandName, description: string, step: number): Declaration => ({
  name,
  description,
  hint: step > 0 ? 'a day later' : undefined,
  unavailable: needsAgendaTask,
  run(app, { count = 1 }) {
    const dated = targetsOf(app.store.state).filter(({ fields }) => (fields.due ?? fields.scheduled) !== undefined);
    reschedule(app, dated, (day) => startOfDay(moved(day, { days: step * count })), { command: name, count });
  },
});

export const CALENDAR_COMMANDS = group('Calendar', [
  ...stepping('Day'),
  ...stepping('Week'),
  ...stepping('Month'),
  {
    name: 'Today',
    description: 'Go to today',
    inModal: true,
    unavailable: onCalendar,
    run: (app) => selectDay(app, startOfDay(Date.now())),
  },
  shifting('RescheduleEarlier', 'Move the task a day earlier', -1),
  shifting('RescheduleLater', 'Move the task a day later', 1),
  {
    name: 'Reschedule',
    description: 'Move the task to a day that you pick',
    argument: 'a date',
    hint: 'reschedule',
    unavailable: needsAgendaTask,
    run(app, { argument }) {
      const tasks = targetsOf(app.store.state);
      const pick = (day: Instant): void => reschedule(app, tasks, () => day);
      if (argument === undefined) app.store.open({ kind: 'date', day: calendarDay(app.store.state), pick });
      else pick(readDate(app.store.state, argument));
    },
  },
  {
    name: 'PickDate',
    description: 'Pick a date from a calendar',
    hint: 'calendar',
    inModal: true,
    unavailable(state) {
      const prompt = openOverlay(state, 'prompt');
      return prompt?.isDate || prompt?.takesAttributes ? undefined : 'Only in a prompt that takes a date';
    },
    run: pickDate,
  },
  {
    name: 'TypeDate',
    description: 'Type the date instead',
    hint: 'type',
    inModal: true,
    unavailable: needsOverlay('date', 'Only in the date picker'),
    run: typeDate,
  },
  {
    name: 'ChooseDay',
    description: 'Accept the day',
    hint: 'choose',
    inModal: true,
    unavailable: needsOverlay('date', 'Only in the date picker'),
    run({ store }) {
      const picker = openOverlay(store.state, 'date');
      store.close();
      picker?.pick(picker.day);
    },
  },
]);
