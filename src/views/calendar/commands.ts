import { DateTime, type DurationLike } from 'luxon';
import { edit } from '../../commands/apply-edit.ts';
import { type App, allOf, type Declaration, type Guard, group } from '../../commands/command.ts';
import { needsOverlay, needsTask, needsView } from '../../commands/guards.ts';
import { setPromptLine } from '../../commands/text-input.ts';
import { clamp, unique } from '../../model/collections.ts';
import { isoLocal, startOfDay } from '../../model/dates.ts';
import type { LiveTask } from '../../model/live-task.ts';
import { onDayOf } from '../../model/rescheduling.ts';
import type { Instant, Patch } from '../../model/task.ts';
import { fullDate } from '../../model/wording.ts';
import { attributesNamed } from '../../query/attributes.ts';
import { parseDate } from '../../query/date-expression.ts';
import { settingsIn } from '../../services/board.ts';
import { targetsOf } from '../../state/cursor.ts';
import type { CommandCall, CommandName } from '../../state/names.ts';
import type { Prompt } from '../../state/overlay.ts';
import { openOverlay, type State } from '../../state/state.ts';
import { inserted, lineOf } from '../../text/line-editing.ts';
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
    [dateOn(task, from)]: onDayOf(dateOf(task), targetOf(task)),
  });
  const days = unique(tasks.map(targetOf));
  const note = (): string | undefined => (days.length === 1 ? `to ${fullDate(days[0] ?? from)}` : undefined);
  edit(app, tasks, { verb: 'Rescheduled', patchOf, repeat, note });
  app.store.set({ ...calendarState.with(app.store.state, { day: dayFor(from) }), cursor });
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

/** Where a picked date goes: over the whole text, over the value of a date attribute at the cursor, or in as a new `due:`. */
function dateSlot(state: State, { isDate, line }: Prompt): { start: number; lead: string } {
  if (isDate) return { start: 0, lead: '' };
  const before = line.text.slice(0, line.cursor);
  const [, name = '', value = ''] = /^(\w+)(?:\.\w+)?:(.*)$/.exec(before.split(/\s/).at(-1) ?? '') ?? [];
  if (attributesNamed(name, settingsIn(state))[0]?.type === 'date')
    return { start: line.cursor - value.length, lead: '' };
  return { start: line.cursor, lead: /(^|\s)$/.test(before) ? 'due:' : ' due:' };
}

const NAMES_A_TIME = /\d:\d\d|\d ?[ap]m\b|noon/i;

function pickDate(app: App): void {
  const { state } = app.store;
  const prompt = openOverlay(state, 'prompt');
  if (!prompt) return;
  const { start, lead } = dateSlot(state, prompt);
  const line = prompt.isDate ? lineOf(prompt.line.text) : prompt.line;
  const text = line.text.slice(start, line.cursor);
  const typed = parseDate(text, Date.now(), settingsIn(state).dateFormat);
  // `3d` has a time of day too, but not one that was asked for.
  const timed = NAMES_A_TIME.test(text) ? typed : undefined;
  app.store.open({
    kind: 'date',
    day: startOfDay(typed ?? Date.now()),
    pick: (day) => setPromptLine(app, prompt, inserted(line, lead + isoLocal(onDayOf(timed ?? day, day)), start)),
  });
}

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
    hint: 'reschedule',
    unavailable: needsAgendaTask,
    run(app) {
      const tasks = targetsOf(app.store.state);
      const pick = (day: Instant): void => reschedule(app, tasks, () => day);
      app.store.open({ kind: 'date', day: calendarDay(app.store.state), pick });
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
