import { unique } from '../model/collections.ts';
import { startOfDay } from '../model/dates.ts';
import type { LiveTask } from '../model/live-task.ts';
import { count, fullDate, messageOf } from '../model/wording.ts';
import { type Postponed, parsePostponement, postponed, USUAL_POSTPONEMENTS } from '../query/postponement.ts';
import { settingsIn } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { refreshed, targetsOf } from '../state/cursor.ts';
import type { Choice } from '../state/overlay.ts';
import type { State } from '../state/state.ts';
import { lineOf } from '../text/line-editing.ts';
import { fitted, gap, muted, span } from '../text/lines.ts';
import { widthOf } from '../text/width.ts';
import { edit, labelFor } from './apply-edit.ts';
import { type App, allOf, taskGroup } from './command.ts';
import { pick } from './dialogs.ts';
import { needsMainFocus, needsTaskThat } from './guards.ts';

const LABEL_WIDTH = 12;

const canWait = ({ status }: LiveTask): boolean => status === 'pending' || status === 'waiting';

/** Where the text would move each task, and that in words. Throws if it cannot be done. */
function planOf(state: State, targets: readonly LiveTask[], text: string) {
  const now = Date.now();
  const asked = parsePostponement(text, now, settingsIn(state).dateFormat);
  const moveOf = (task: LiveTask): Postponed => postponed(task.fields, asked, now);
  const moves = refreshed(state, targets).map((task) => ({ task, ...moveOf(task) }));
  const losesTime = moves.some(({ task, to }) => task.isInPlan && to !== startOfDay(to));
  const changed = moves.filter(({ task, patch }) => changeFor(state, task, patch));
  if (losesTime && changed.length === 0) throw new Error('A plan holds only days');
  const dates = unique(
    moves.map(({ task, leader, to, patch: { due } }) => {
      const led = `${leader} ${fullDate(task.isInPlan ? startOfDay(to) : to)}`;
      // A deadline must not move unsaid.
      return leader === 'due' || due === undefined ? led : `${led}, due ${fullDate(due)}`;
    }),
  );
  const isEarlier = moves.some((move) => move.isEarlier);
  const words = [
    dates.length > 1 ? `${dates[0]} and ${count(dates.length - 1, 'other date')}` : dates[0],
    isEarlier && 'earlier than it was',
    losesTime && 'a plan holds only days',
  ];
  return { moveOf, isEarlier, summary: words.filter(Boolean).join(' · ') };
}

function postpone(app: App, targets: readonly LiveTask[], text: string): void {
  const tasks = targets.filter(canWait);
  const { moveOf, summary } = planOf(app.store.state, tasks, text);
  const skipped = targets.length - tasks.length;
  edit(app, tasks, {
    verb: 'Postponed',
    patchOf: (task) => moveOf(task).patch,
    repeat: { command: 'Postpone', argument: text },
    note: () => (skipped > 0 ? `${summary} · skipped ${skipped} not pending` : summary),
  });
}

/** The list opens on the first offer that does put the tasks off. */
type Offer = Choice & { readonly isLater?: boolean };

function offer(app: App, targets: readonly LiveTask[], text = ''): void {
  const tasks = targets.filter(canWait);
  const choiceOf = (label: string, typed: string): Offer => {
    const name = [...fitted([span(label)], Math.max(LABEL_WIDTH, widthOf(label))), gap(2)];
    const choose = (): void => {
      try {
        postpone(app, targets, label);
      } catch (error) {
        offer(app, targets, typed);
        throw error;
      }
    };
    try {
      const { summary, isEarlier } = planOf(app.store.state, tasks, label);
      return { label, choose, isLater: !isEarlier, row: () => [...name, muted(summary)] };
    } catch (error) {
      return { label, choose, obstacle: messageOf(error), row: () => [...name, span(messageOf(error), 'warning')] };
    }
  };
  const search = (typed: string): Offer[] => {
    const usual = USUAL_POSTPONEMENTS.filter((label) => ` ${label}`.includes(` ${typed.toLowerCase()}`));
    const own = typed === '' || usual.includes(typed.toLowerCase()) ? [] : [choiceOf(typed, typed)];
    const offered = usual.map((label) => choiceOf(label, typed));
    // `week` is a duration before it is the start of `weekend`, but `later` is not Taskwarrior's year 9999.
    const isStartOfUsual = usual.some((label) => label.startsWith(typed.toLowerCase()));
    if (!isStartOfUsual && !own[0]?.obstacle) return [...own, ...offered];
    return [...offered, ...own.filter(({ obstacle }) => !obstacle || offered.length === 0)];
  };
  const choices = search('');
  const index = text === '' ? choices.findIndex(({ isLater }) => isLater) : 0;
  pick(app, labelFor('Postpone', tasks), choices, {
    search,
    line: lineOf(text),
    position: { top: 0, index: Math.max(0, index) },
    placeholder: 'or type a duration or a date: 2d, fri',
  });
}

export const POSTPONE_COMMANDS = taskGroup('Editing', [
  {
    name: 'Postpone',
    description: 'Move the task’s dates later, together',
    argument: 'a duration such as 2d, or a date',
    unavailable: allOf(needsMainFocus, needsTaskThat(canWait, 'Only a pending task can be postponed')),
    run(app, { argument }) {
      const targets = targetsOf(app.store.state);
      if (argument === undefined) offer(app, targets);
      else postpone(app, targets, argument);
    },
  },
]);
