import { existsSync } from 'node:fs';
import { count } from '../model/wording.ts';
import { stagedChanges } from '../services/board.ts';
import { EMPTY_STAGE } from '../services/data.ts';
import { stagedSummaries, stageEntries, stageScripts, withStaged } from '../services/stage.ts';
import { TOP } from '../state/position.ts';
import { openOverlay } from '../state/state.ts';
import { expandPath, shortPath } from '../system/paths.ts';
import { writeWhole } from '../system/write-file.ts';
import { report, writesOf } from './apply-edit.ts';
import { type App, allOf, type Guard, group } from './command.ts';
import { ask, confirm, promptUnlessGiven } from './dialogs.ts';
import { attempt } from './dispatcher.ts';

const needsStage: Guard = allOf(
  (state) => (state.overlays.length === 0 || openOverlay(state, 'console') ? undefined : 'Close this first'),
  (state) => (stagedChanges(state).length > 0 ? undefined : 'Nothing is staged'),
);

/** Writes the stage as one step. Whatever is not written goes back on it. Gives whether all was. */
async function applyStage(app: App): Promise<boolean> {
  const { store, writer } = app;
  const entries = stageEntries(store.state);
  const bar = entries.find(({ barsAll }) => barsAll);
  if (bar) throw new Error(`${bar.problem}, so nothing was applied`);
  const changes = stagedChanges(store.state);
  const label = `Applied ${count(changes.length, 'staged change')}`;
  // In this order, the changes are in the journal at every moment.
  const pending = writer.submit(label, writesOf(app, changes));
  store.set({ stage: EMPTY_STAGE, overlays: [] });
  store.say(label);
  const result = await pending;
  const { failure, unwritten } = result;
  if (failure === undefined || unwritten.length === 0) {
    report(app, label, result);
    return true;
  }
  const applied = entries.flatMap(({ change, summary }) => (unwritten.includes(change) ? [] : summary));
  store.set({ stage: withStaged(store.state, 'Kept what was not applied', unwritten) });
  store.alert(
    `${failure} · ${count(unwritten.length, 'change')} still staged · Applied: ${applied.join('; ') || 'nothing'}`,
  );
  return false;
}

/** Asks what is to become of the stage, and goes on once it is empty. */
export function settleStage(app: App, question: string, then: () => void): void {
  const discard = (): void => {
    app.store.set({ stage: EMPTY_STAGE });
    then();
  };
  const summaries = stagedSummaries(app.store.state);
  const answers = [
    { key: 'a', label: 'apply them', choose: () => attempt(app, async () => (await applyStage(app)) && then()) },
    { key: 'd', label: 'discard them', choose: discard },
  ];
  if (summaries.length === 0) discard();
  else ask(app, `${question} with ${count(summaries.length, 'staged change')}?`, answers, summaries);
}

function saveScript(app: App, typed: string): void {
  if (typed.trim() === '') throw new Error('Type a file name first');
  const path = expandPath(typed.trim());
  const script = `#!/bin/sh\nset -e\n${stageScripts(app.store.state).join('')}`;
  const save = (): void =>
    attempt(app, () => writeWhole(path, script, 0o700).then(() => app.store.say(`Saved ${shortPath(path)}`)));
  if (existsSync(path)) confirm(app, `Overwrite ${shortPath(path)}?`, save);
  else save();
}

export const STAGE_COMMANDS = group('Staging', [
  {
    name: 'ToggleStaging',
    description: 'Draw edits without writing them, or stop doing so',
    run(app) {
      const { store } = app;
      if (store.state.stage.on) settleStage(app, 'Stop staging', () => undefined);
      else store.set({ stage: { ...EMPTY_STAGE, on: true } });
    },
  },
  {
    name: 'OpenConsole',
    description: 'Review the stage as commands and diffs',
    hint: 'review',
    unavailable: needsStage,
    run: ({ store }) => store.open({ kind: 'console', position: TOP }),
  },
  {
    name: 'ApplyStage',
    description: 'Write the stage, as one step',
    hint: 'apply',
    inModal: true,
    unavailable: needsStage,
    run: async (app) => void (await applyStage(app)),
  },
  {
    name: 'CopyScript',
    description: 'Copy the stage as shell commands',
    hint: 'copy',
    inModal: true,
    unavailable: needsStage,
    run({ store, terminal }) {
      const scripts = stageScripts(store.state);
      // Pasted lines run whatever became of those before, which could take a moved task from its origin too soon.
      terminal.copy(scripts.length > 1 ? `(set -e\n${scripts.join('')})\n` : scripts.join(''));
      store.say('Copied the commands');
    },
  },
  {
    name: 'SaveScript',
    description: 'Save the stage as a shell script',
    argument: 'a file',
    hint: 'save',
    inModal: true,
    unavailable: needsStage,
    run: (app, { argument }) =>
      promptUnlessGiven(app, argument, {
        name: 'SaveScript',
        title: 'Save the script as',
        placeholder: 'a file',
        submit: (text) => saveScript(app, text),
      }),
  },
]);
