import { namesOf } from '../environments/catalogue.ts';
import { runningSessions, type Session, sessionOf } from '../environments/tmux.ts';
import type { Environments } from './state.ts';
import type { Store } from './store.ts';

/** Reads the names and asks tmux. It runs none of the files. */
export async function refreshEnvironments(store: Store): Promise<void> {
  const environments = { names: namesOf('wenvs'), sessions: await runningSessions().catch(() => []) };
  if (JSON.stringify(environments) !== JSON.stringify(store.state.environments)) store.set({ environments });
}

/** Looks once if there are environments at all, and again each time the project tree gets the focus. */
export function followEnvironments(store: Store): () => void {
  if (namesOf('wenvs').length > 0) void refreshEnvironments(store);
  let { focus } = store.state;
  return store.subscribe(() => {
    const hasArrived = store.state.focus === 'projects' && focus !== 'projects';
    ({ focus } = store.state);
    if (hasArrived) void refreshEnvironments(store);
  });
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
