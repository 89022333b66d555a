import { DateTime, type DurationLike } from 'luxon';
import type { Action } from '../keymap/layer.ts';
import { clamp, unique } from '../model/collections.ts';
import { daysBetween, isoDay, startOfDay } from '../model/dates.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Instant, Patch } from '../model/task.ts';
import { capitalised, fullDate } from '../model/wording.ts';
import { attributesNamed } from '../query/attributes.ts';
import { parseDate } from '../query/date-expression.ts';
import { calendarDay, dateOn, selectedDay } from '../state/calendar.ts';
import { targetsOf } from '../state/cursor.ts';
import { inserted, lineOf } from '../state/line-editing.ts';
import type { Prompt } from '../state/overlay.ts';
import { openOverlay, type State } from '../state/state.ts';
import { settingsIn } from '../state/tasks.ts';
import { type App, allOf, type Declaration, type Guard, group } from './command.ts';
import { edit } from './editing.ts';
import { needsOverlay, needsTask, needsView } from './guards.ts';
import { setPromptLine } from './text-input.ts';

const [FIRST_DAY, LAST_DAY] = [Date.UTC(1970, 0, 3), Date.UTC(9999, 11, 29)];

/** By the calendar: the time of day survives a change of the clocks, and the 31st becomes the last of a shorter month. */
const moved = (instant: Instant, by: DurationLike): Instant =>
  clamp(DateTime.fromMillis(instant).plus(by).toMillis(), FIRST_DAY, LAST_DAY);

const onCalendar: Guard = (state) =>
  openOverlay(state, 'date') || (state.view === 'calendar' && state.overlays.length === 0)
    ? undefined
    : 'Only in the calendar or the date picker';

export function selectDay({ store }: App, day: Instant): void {
  const picker = openOverlay(store.state, 'date');
  if (picker) store.replace({ ...picker, day });
  else store.set({ day, cursor: { ...store.state.cursor, index: 0 } });
}

function stepping(unit: 'day' | 'week' | 'month', hint?: string): Declaration[] {
  return [-1, 1].map((step) => ({
    name: `${step < 0 ? 'Prev' : 'Next'}${capitalised(unit)}`,
    description: `Go to the ${unit} ${step < 0 ? 'before' : 'after'}`,
    hint: step > 0 ? hint : undefined,
    inModal: true,
    unavailable: onCalendar,
    run: (app, { count = 1 }) =>
      selectDay(app, startOfDay(moved(selectedDay(app.store.state), { [unit]: step * Math.min(count, 10_000) }))),
  }));
}

/** Moves the date that puts each task on the calendar to another day, and follows the cursor's task there. */
function reschedule(app: App, tasks: readonly LiveTask[], dayFor: (day: Instant) => Instant, repeat?: Action): void {
  const from = calendarDay(app.store.state);
  const { cursor } = app.store.state;
  const dateOf = (task: LiveTask): Instant => task.fields[dateOn(task, from)] ?? from;
  const targetOf = (task: LiveTask): Instant => dayFor(startOfDay(dateOf(task)));
  const patchOf = (task: LiveTask): Patch => ({
    [dateOn(task, from)]: moved(dateOf(task), { days: daysBetween(startOfDay(dateOf(task)), targetOf(task)) }),
  });
  const days = unique(tasks.map(targetOf));
  const note = (): string | undefined => (days.length === 1 ? `to ${fullDate(days[0] ?? from)}` : undefined);
  edit(app, tasks, { verb: 'Rescheduled', patchOf, repeat, note });
  app.store.set({ day: dayFor(from), cursor });
}

const needsAgendaTask = allOf(needsView('calendar'), needsTask);

const shifting = (name: string, description: string, step: number): Declaration => ({
  name,
  description,
  hint: step > 0 ? 'a day later' : undefined,
  unavailable: needsAgendaTask,
  run: (app, { count = 1 }) =>
    reschedule(
      app,
      targetsOf(app.store.state).filter(({ fields }) => (fields.due ?? fields.scheduled) !== undefined),
      (day) => startOfDay(moved(day, { days: step * count })),
      { command: name },
    ),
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

function pickDate(app: App): void {
  const { state } = app.store;
  const prompt = openOverlay(state, 'prompt');
  if (!prompt) return;
  const { start, lead } = dateSlot(state, prompt);
  const line = prompt.isDate ? lineOf(prompt.line.text) : prompt.line;
  const typed = parseDate(line.text.slice(start, line.cursor), Date.now(), settingsIn(state).dateFormat);
  app.store.open({
    kind: 'date',
    day: startOfDay(typed ?? Date.now()),
    pick: (day) => setPromptLine(app, prompt, inserted(line, lead + isoDay(day), start)),
  });
}

export const CALENDAR_COMMANDS = group('Calendar', [
  ...stepping('day', 'day'),
  ...stepping('week', 'week'),
  ...stepping('month', 'month'),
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
      app.store.open({
        kind: 'date',
        day: calendarDay(app.store.state),
        pick: (day) => reschedule(app, tasks, () => day),
      });
    },
  },
  {
    name: 'PickDate',
    description: 'Pick a date from a calendar',
    hint: 'calendar',
    inModal: true,
    unavailable(state) {
      const prompt = openOverlay(state, 'prompt');
      return prompt?.isDate || /^(Add|Log|Modify|filter)$/.test(prompt?.name ?? '')
        ? undefined
        : 'Only in a prompt that takes a date';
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
