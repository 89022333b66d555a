import type { App, Command } from '../../commands/command.ts';
import { dispatch } from '../../commands/dispatcher.ts';
import type { Instant } from '../../model/task.ts';
import { initialData } from '../../services/data.ts';
import { servicesOn } from '../../services/services.ts';
import { type Found, findSources, type Wanted } from '../../sources/discovery.ts';
import { CachedRows } from '../../state/cached-rows.ts';
import { listingFrom } from '../../state/listing.ts';
import { initialState, type State } from '../../state/state.ts';
import { Store } from '../../state/store.ts';
import type { View } from '../../state/view.ts';
import { keepAttributesKnown } from '../../system/attributes.ts';
import { loadConfig } from '../../system/config.ts';
import type { Config } from '../../system/config-schema.ts';
import { formatProblem } from '../../system/paths.ts';
import { warn } from '../output.ts';

const NO_ROWS = listingFrom([]);

/** With no screen there is no cursor to settle after each change. */
class ShellStore extends Store {
  protected override adjusted(state: State): State {
    return state;
  }
}

/** An edit names its tasks by marking them, so nothing need be sorted or listed. */
const NO_VIEW: View = {
  name: 'tasks',
  context: 'Table',
  opener: { name: 'ShowTasks', description: '' },
  render: () => ({ lines: [] }),
  tasks: { listing: () => NO_ROWS, offset: () => 0 },
};

function noScreen(): never {
  throw new Error('This needs the full-screen app');
}

/** The app without a screen, keys or watchers. It has read nothing yet. */
export async function openShell(wanted: Wanted, commands: readonly Command[] = []): Promise<App> {
  const { config, problems } = await loadConfig();
  const found = await findSources(wanted, config);
  for (const problem of [...problems, ...found.problems]) warn(formatProblem(problem));
  return shellOn(config, found, wanted, commands);
}

export function shellOn(config: Config, found: Found, wanted: Wanted, commands: readonly Command[] = []): App {
  const store = new ShellStore(
    initialState({
      ...initialData(config),
      size: { columns: 80, rows: 24 },
      views: [NO_VIEW],
      archived: { all: false, files: wanted.paths },
      inbox: found.inbox?.id,
      report: config.report,
    }),
  );
  const services = servicesOn(store, found.sources);
  keepAttributesKnown();
  services.journal.skipEarlier();
  for (const { database } of found.sources) database?.keepSetup();
  const byName = new Map(commands.map((command) => [command.name, command]));
  const app: App = {
    ...services,
    store,
    terminal: { lend: noScreen, suspend: noScreen, copy: noScreen },
    quit: noScreen,
    cachedRows: new CachedRows(store, services.loader),
    commands: () => byName,
    dispatch: (call) => dispatch(app, call),
  };
  return app;
}

/**
 * Reads every source. Only a list has upkeep, as with `task`: before an edit it would renumber the tasks, and the ids
 * that the user has just read would name others.
 */
export async function read({ store, loader }: App, { withUpkeep = false } = {}): Promise<void> {
  for (const { source } of store.state.sources) source.database?.allowUpkeep(withUpkeep);
  await loader.refresh();
  for (const { failure } of store.state.sources) if (failure) warn(failure);
}

/** Reads the tasks that were finished since then too. */
export function readFinished({ loader }: App, since: Instant): Promise<void> {
  loader.wantFinished(since);
  return loader.refresh();
}

/** A result is not whole if a source could not be read. */
export const exitCodeAfter = ({ store }: App): number => Number(store.state.sources.some(({ failure }) => failure));
