import { dayAfter, onDayOf } from '../model/dates.ts';
import { isActive, type LiveTask } from '../model/live-task.ts';
import type { Instant, Patch } from '../model/task.ts';
import { count, nearDate, quoted } from '../model/wording.ts';
import { targetsOf } from '../state/cursor.ts';
import type { CommandName } from '../state/names.ts';
import { edit } from './apply-edit.ts';
import { allOf, type Declaration, taskGroup } from './command.ts';
import { ask } from './dialogs.ts';
import { needsMainFocus, needsTaskThat } from './guards.ts';

// Putting tasks on a day. That sets `scheduled`. A due date is a promise, so it changes only if the user says so.

const canBePlanned = ({ status }: LiveTask): boolean => status === 'pending' || status === 'waiting';

/** `day` is absent for taking the task off the list. */
function patchFor({ fields }: LiveTask, day: Instant | undefined, withDue: boolean): Patch {
  if (day === undefined) return { scheduled: undefined, ...(withDue && { due: undefined }) };
  return {
    scheduled: onDayOf(day, fields.scheduled),
    ...(withDue && { due: onDayOf(day, fields.due) }),
    // A task that still waits on its day would not be listed then.
    ...((fields.wait ?? 0) > Math.max(day, Date.now()) && { wait: undefined }),
  };
}

function planning(name: CommandName, description: string, verb: string, daysAhead?: number): Declaration {
  return {
    name,
    description,
    unavailable: allOf(needsMainFocus, needsTaskThat(canBePlanned, 'Only a pending task can be planned')),
    run(app) {
      const now = Date.now();
      const day = daysAhead === undefined ? undefined : dayAfter(now, daysAhead);
      const tasks = targetsOf(app.store.state).filter(canBePlanned);
      const isDueEarlier = ({ fields }: LiveTask): boolean =>
        fields.due !== undefined && fields.due < (day ?? dayAfter(now));
      const staysForDue = (withDue: boolean): boolean => !withDue && tasks.some(isDueEarlier);
      const plan = (withDue: boolean): void =>
        edit(app, tasks, {
          verb,
          repeat: { command: name },
          patchOf: (task) => patchFor(task, day, withDue && isDueEarlier(task)),
          note: () =>
            staysForDue(withDue)
              ? 'the due date stays'
              : daysAhead !== 0 && tasks.some(isActive)
                ? 'still running'
                : undefined,
        });
      const early = tasks.filter(isDueEarlier);
      const [first] = early;
      if (!first) return plan(false);
      if (day === undefined && early.some(({ fields }) => fields.recur))
        throw new Error('A recurring task needs its due date. Postpone it, or delete this instance');
      const subject =
        early.length > 1
          ? `${count(early.length, 'task')} are due by today`
          : `${quoted(first.fields.description)} ${(first.fields.due ?? now) < dayAfter(now, 0) ? 'was' : 'is'} due ${nearDate(first.fields.due ?? now, now)}`;
      ask(app, `${subject}. ${day === undefined ? 'Remove' : 'Move'} the due date too?`, [
        { key: 'y', label: 'yes', choose: () => plan(true) },
        { key: 'n', label: 'no, keep it', choose: () => plan(false) },
      ]);
    },
  };
}

export const DAY_PLAN_COMMANDS = taskGroup('Today', [
  planning('PlanToday', 'Put the task on today', 'Planned for today:', 0),
  planning('PlanTomorrow', 'Put the task on tomorrow', 'Planned for tomorrow:', 1),
  planning('Unplan', 'Take the task off its day', 'Took off the list:'),
]);
