import { namesOf } from '../environments/catalogue.ts';
import { runningSessions, type Session, sessionOf } from '../environments/tmux.ts';
import type { Environments } from './data.ts';
import type { DataStore } from './store.ts';

/** Reads the names and asks tmux. It runs none of the files. */
export async function refreshEnvironments(store: DataStore): Promise<void> {
  const environments = { names: namesOf('wenvs'), sessions: await runningSessions().catch(() => []) };
  if (JSON.stringify(environments) !== JSON.stringify(store.state.environments)) store.set({ environments });
}

/** The environment of a project has its name, with `/` for `.` if it likes, or is running with it as WENV_PROJECT. */
export function environmentOf(
  project: string,
  { names, sessions }: Environments,
): { name?: string; session?: Session } {
  const name =
    names.find((it) => it === project || it.replaceAll('/', '.') === project) ??
    sessions.find((it) => it.project === project)?.environment;
  const session =
    name === undefined ? sessions.find(({ environment }) => environment === project) : sessionOf(name, sessions);
  return { name, session };
}
