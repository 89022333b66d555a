import { summariesOf } from '../model/review.ts';
import { capitalised, fullDate } from '../model/wording.ts';
import type { Direction, Step } from '../services/step.ts';
import { effectOf, labelOfSteps, nextToReverse } from '../services/step.ts';
import { withCursorOn } from '../state/cursor.ts';
import { undoStacks } from '../state/history.ts';
import type { CommandName } from '../state/names.ts';
import type { State } from '../state/state.ts';
import { isGoing } from '../system/runs.ts';
import { report } from './apply-edit.ts';
import { type App, type Declaration, group } from './command.ts';
import { onceConfirmed } from './confirming.ts';
import { confirm } from './dialogs.ts';

const STACKS = { undo: 'undoStack', redo: 'redoStack' } as const;
const VERBS = { undo: 'Undone', redo: 'Redone' };

/** While staging, undo and redo work on the stage and leave what is written alone. */
const depthOf = (state: State, direction: Direction): number =>
  (state.stage.on ? state.stage[STACKS[direction]] : undoStacks(state)[direction]).length;

function reverseStaged({ store }: App, direction: Direction): void {
  const { stage } = store.state;
  const [from, to] = [STACKS[direction], STACKS[direction === 'undo' ? 'redo' : 'undo']];
  const step = stage[from].slice(-1);
  store.set({ stage: { ...stage, [from]: stage[from].slice(0, -1), [to]: [...stage[to], ...step] } });
  store.say(`${VERBS[direction]} on the stage: ${step[0]?.label}`);
}

export function reverse(app: App, step: Step, direction: Direction): void {
  const { store } = app;
  const verb = VERBS[direction];
  const givenUp = step.hasFailedOnce ? () => 'this step is skipped from now on' : undefined;
  void app.writer.reverse(step, direction).then((result) => {
    const failure = result.failure && `Not ${verb.toLowerCase()}: ${result.failure}`;
    report(app, `${verb}: ${step.label}`, { ...result, failure }, givenUp);
  });
  const uuid = store.state.queued.at(-1)?.changes.findLast(({ kind }) => kind !== 'remove')?.task.uuid;
  if (uuid) store.set(withCursorOn(store.state, uuid));
}

/** Asks first about steps that were not made in this run. `then` follows once they are queued. */
export function takeBack(app: App, steps: readonly Step[], direction: Direction, then?: () => void): void {
  const label = labelOfSteps(steps, direction);
  const goOn = (): void => {
    for (const step of steps) reverse(app, step, direction);
    app.store.say(`${VERBS[direction]}: ${label}`);
    then?.();
  };
  const [step] = steps;
  if (!step || step.run === app.journal.run) onceConfirmed(app, [], goOn, `${capitalised(direction)} this? ${label}`);
  else {
    const origin = isGoing(step.run) ? 'another ptui' : 'an earlier run';
    const question = `${capitalised(direction)} this, from ${origin} (${fullDate(step.at)})? ${label}`;
    const changes = steps.flatMap(effectOf);
    confirm(app, question, goOn, changes.length > 1 ? summariesOf(changes, new Map()) : undefined);
  }
}

function reverseSeveral(app: App, direction: Direction, times: number): void {
  for (let left = times; left > 0 && depthOf(app.store.state, direction) > 0; left--) {
    const { state } = app.store;
    const steps = state.stage.on ? [] : nextToReverse(undoStacks(state)[direction]);
    const isOwn = !steps[0] || steps[0].run === app.journal.run;
    if (isOwn && app.confirmation?.state === 'due') {
      const label = steps[0] ? labelOfSteps(steps, direction) : state.stage[STACKS[direction]].at(-1)?.label;
      const what = left > 1 ? `up to ${left} steps, this first` : 'this';
      confirm(app, `${capitalised(direction)} ${what}? ${label}`, () => reverseSeveral(app, direction, left));
      return;
    }
    if (!steps[0]) reverseStaged(app, direction);
    else if (isOwn) takeBack(app, steps, direction);
    else {
      takeBack(app, steps, direction, () => reverseSeveral(app, direction, left - 1));
      return;
    }
  }
}

const reversing = (name: CommandName, description: string, direction: Direction): Declaration => ({
  name,
  description,
  hint: direction === 'undo' ? 'undo' : undefined,
  inDetails: true,
  unavailable(state) {
    if (depthOf(state, direction) > 0) return undefined;
    if (state.stage.on) return `Nothing to ${direction} on the stage`;
    return state.hasWholeHistory ? `Nothing to ${direction}` : 'The journal is still being read';
  },
  run: (app, { count = 1 }) => reverseSeveral(app, direction, count),
});

export const UNDO_COMMANDS = group('Editing', [
  reversing('Undo', 'Take back the last edit', 'undo'),
  reversing('Redo', 'Make the undone edit again', 'redo'),
]);
