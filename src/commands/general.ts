import { databaseOf } from '../services/board.ts';
import { stagedSummaries } from '../services/stage.ts';
import { inner, layoutOf } from '../state/layout.ts';
import { problemsOf } from '../state/problems.ts';
import { filterProblems } from '../state/rows.ts';
import { formatProblem } from '../system/paths.ts';
import { splitCommandLine } from '../system/shell-words.ts';
import { wrapped } from '../text/lines.ts';
import { type App, allOf, group } from './command.ts';
import { onceConfirmed } from './confirming.ts';
import { confirm, promptUnlessGiven, showText } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import { needsDatabase, notStaging } from './guards.ts';
import { isUnsaved } from './modal.ts';
import { settleStage } from './staging.ts';

function quit(app: App): void {
  const { overlays } = app.store.state;
  const isAsked = overlays.some((overlay) => overlay.kind === 'question' && overlay.isAboutQuitting);
  const hasForm = overlays.some((overlay) => overlay.kind === 'form' && isUnsaved(overlay));
  for (const overlay of overlays)
    if (overlay.kind === 'prompt') app.persisted.addToHistory(overlay.name, overlay.line.text);
  if (isAsked) return;
  const asking = (ask: () => void): void => {
    const { length } = app.store.state.overlays;
    ask();
    const question = app.store.state.overlays[length];
    if (question?.kind === 'question') app.store.replace({ ...question, isAboutQuitting: true });
  };
  const leave = (): void => asking(() => settleStage(app, 'Quit', app.quit));
  if (hasForm) asking(() => confirm(app, 'Quit without saving the form?', leave));
  else if (stagedSummaries(app.store.state).length > 0) leave();
  else asking(() => onceConfirmed(app, [], leave));
}

async function passToTask({ store, terminal, writer, loader }: App, line: string): Promise<void> {
  const database = databaseOf(store.state)?.source.database;
  await terminal.lend(
    () => writer.idle().then(() => database?.runInTerminal(splitCommandLine(line))),
    () => true,
  );
  await loader.refresh();
}

export const GENERAL_COMMANDS = group('General', [
  {
    name: 'Reload',
    description: 'Read all sources again',
    run: ({ store, loader }) => store.whileBusy('reloading', () => loader.reload()).then(() => store.say('Reloaded')),
  },
  {
    name: 'Sync',
    description: 'Run task sync',
    inModal: true,
    unavailable: allOf(needsDatabase, (state) => databaseOf(state)?.source.database?.whyNoSync()),
    run: ({ syncer }) => syncer.sync(),
  },
  {
    name: 'Task',
    description: 'Run task in the terminal',
    argument: 'its command line',
    unavailable: allOf(needsDatabase, notStaging),
    run: (app, { argument }) =>
      promptUnlessGiven(app, argument, {
        name: 'Task',
        title: 'task',
        submit: (line) => attempt(app, () => passToTask(app, line)),
      }),
  },
  {
    name: 'ShowLog',
    description: 'Show the programs that were run, and past messages',
    run: ({ store }) => store.open({ kind: 'page', subject: { of: 'log' }, top: 0 }),
  },
  {
    name: 'ShowProblems',
    description: 'List the problems in sources and settings',
    unavailable: (state) =>
      problemsOf(state).length + filterProblems(state).length > 0 ? undefined : 'There are no problems',
    run(app) {
      const { state } = app.store;
      const texts = [...filterProblems(state), ...problemsOf(state).slice(0, 1000).map(formatProblem)];
      showText(
        app,
        'Problems',
        texts.flatMap((text) => wrapped(text, inner(layoutOf(state).modal).width - 2)),
      );
    },
  },
  {
    name: 'Suspend',
    description: 'Return to the shell until fg',
    inModal: true,
    run: ({ terminal }) => terminal.suspend(),
  },
  { name: 'Quit', description: 'Quit, once all edits are written', inModal: true, run: quit },
]);
