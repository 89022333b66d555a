import { onTestFinished } from 'vitest';
import { openSession } from '../../src/cli/session.ts';

/** The whole app but for the terminal, inside the test's process. */
export async function inProcess(home, { columns = 120, rows = 30, ...options } = {}) {
  home.adopt();
  const terminal = { lend: async () => undefined, suspend() {}, copy() {} };
  const session = await openSession(
    { paths: [], taskwarrior: true, filter: '', ...options },
    terminal,
    { columns, rows },
    () => {},
  );
  const { app } = session;
  const settle = () => Promise.all([app.writer.idle(), app.persisted.idle()]).then(() => app.journal.idle());
  onTestFinished(async () => {
    session.stop();
    await settle();
  });
  await session.recovered;
  const { store } = app;
  return {
    ...session,
    settle,
    press: (keys) => session.keyboard.feed(keys, true),
    /** Runs a command on these tasks, as if they were marked. */
    runOn(uuids, command, argument = undefined) {
      store.set({ selection: { marks: uuids } });
      app.dispatch({ command, argument });
      store.set({ selection: { marks: [] } });
    },
    errors: () => store.state.messages.log.flatMap(({ kind, text }) => (kind === 'error' ? text : [])),
  };
}
