import type { LiveTask } from '../model/live-task.ts';
import { refreshed, targetsOf } from '../state/cursor.ts';
import { runInTerminal } from '../system/process.ts';
import { labelFor } from './apply-edit.ts';
import { type App, allOf, taskGroup } from './command.ts';
import { onceConfirmed } from './confirming.ts';
import { promptUnlessGiven } from './dialogs.ts';
import { attempt } from './dispatcher.ts';
import { needsMainFocus, needsTask } from './guards.ts';

/** The arguments go at the end, unless the line places them itself or has no open end. */
export function scriptFor(line: string): string {
  const unquoted = line.replace(/"(?:\\.|[^"\\])*"|'[^']*'/gs, (part) => (part.startsWith('"') ? part : "''"));
  return /\$\{?[@*1-9]|[;&]\s*$/.test(unquoted) ? line : `${line.trimEnd()} "$@"`;
}

async function runOn({ terminal, writer, loader }: App, line: string, tasks: readonly LiveTask[]): Promise<void> {
  const args = ['-c', scriptFor(line), 'sh', ...tasks.map(({ uuid }) => uuid)];
  try {
    // Not $SHELL, in which "$@" may mean nothing.
    const run = (): Promise<number> => writer.idle().then(() => runInTerminal('/bin/sh', args));
    const exitCode = await terminal.lend(run, () => true);
    if (exitCode !== 0) throw new Error(`The command exited with code ${exitCode}`);
  } finally {
    await loader.refresh();
  }
}

export const SHELL_COMMANDS = taskGroup('General', [
  {
    name: 'RunShell',
    description: 'Run a shell command on the marked tasks',
    argument: 'a command; the uuids go at its end, or where "$@" is',
    unavailable: allOf(needsMainFocus, needsTask),
    run(app, { argument }) {
      const targets = targetsOf(app.store.state);
      promptUnlessGiven(app, argument, {
        name: 'RunShell',
        title: labelFor('Shell command for', targets),
        placeholder: 'the uuids go at the end, or where "$@" is',
        submit(line) {
          if (line.trim() === '') throw new Error('Type a command first');
          const tasks = refreshed(app.store.state, targets);
          const question = `${labelFor(`Run ${line} on`, tasks)}?`;
          onceConfirmed(app, tasks, () => attempt(app, () => runOn(app, line, tasks)), question);
        },
      });
    },
  },
]);
