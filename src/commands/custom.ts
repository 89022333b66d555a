import type { LiveTask } from '../model/live-task.ts';
import { readerOf, type Scope } from '../query/attributes.ts';
import { editableText } from '../query/field-value.ts';
import { scopeOf } from '../services/board.ts';
import { targetsOf } from '../state/cursor.ts';
import type { CustomCommand } from '../system/config-schema.ts';
import { expandPath } from '../system/paths.ts';
import { output, runForPane, runInTerminal } from '../system/process.ts';
import type { App, Command } from './command.ts';
import { needsTask } from './guards.ts';
import { runIntoPane } from './output-pane.ts';

const PLACEHOLDER = /(?<!\$)\{([\w-]+)\}/g;

const namesIn = (template: string, { settings }: Scope): string[] =>
  [...template.matchAll(PLACEHOLDER)].flatMap(([, name = '']) => (settings.attributes.has(name) ? name : []));

/** An argument with a placeholder is given once for each task. A value is never split, and never read as a template. */
function expandArguments(templates: readonly string[], tasks: readonly LiveTask[], scope: Scope): string[] {
  return templates.flatMap((template) => {
    const names = namesIn(template, scope);
    const filled = (task: LiveTask): string =>
      template.replace(PLACEHOLDER, (whole, name: string) =>
        names.includes(name) ? editableText(name, readerOf(name, scope)(task), scope) : whole,
      );
    return names.length === 0 ? template : tasks.map(filled);
  });
}

async function execute(app: App, { name, argv, run: place, pause = true }: CustomCommand): Promise<void> {
  const [program = '', ...templates] = argv;
  const { store, writer, terminal, loader } = app;
  const args = expandArguments(templates, targetsOf(store.state), scopeOf(store.state));
  const path = program.startsWith('~') ? expandPath(program) : program;
  // The program starts only once the queued edits are stored, so that it sees them.
  const afterEdits = <T>(start: () => Promise<T>): Promise<T> => writer.idle().then(start);
  try {
    if (place === 'pane') await runIntoPane(app, name, (signal) => afterEdits(() => runForPane(path, args, signal)));
    else if (place === 'terminal') {
      const run = (): Promise<number> => afterEdits(() => runInTerminal(path, args));
      const exitCode = await terminal.lend(run, (code) => pause || code !== 0);
      if (exitCode !== 0) throw new Error(`${name} exited with code ${exitCode}`);
    } else {
      const printed = await store.whileBusy(name, () => afterEdits(() => output(path, args, { timeoutMs: 0 })));
      store.say(`${name}: ${printed.trim().split('\n').at(-1)?.slice(0, 200) || 'done'}`);
    }
  } finally {
    await loader.refresh();
  }
}

export function customCommands(declared: readonly CustomCommand[]): Command[] {
  return declared.map((custom) => ({
    group: 'Custom',
    isForTasks: true,
    name: custom.name,
    description: custom.description,
    unavailable(state) {
      const isAboutTasks = custom.argv.slice(1).some((template) => namesIn(template, scopeOf(state)).length > 0);
      return isAboutTasks ? needsTask(state) : undefined;
    },
    run: (app) => execute(app, custom),
  }));
}
