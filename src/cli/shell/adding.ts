import { presetsOf } from '../../commands/adding.ts';
import { commit, labelOfChanges } from '../../commands/apply-edit.ts';
import type { App } from '../../commands/command.ts';
import type { Change } from '../../model/change.ts';
import { quoted } from '../../model/wording.ts';
import { parseModification } from '../../query/modification-parser.ts';
import { orProblem, SyntaxProblem } from '../../query/problem.ts';
import { type Adding, additionOf, writableSources } from '../../services/adding.ts';
import { databaseOf, projectsOf, scopeOf, settingsIn } from '../../services/board.ts';
import { namesInUse, withAncestors } from '../../services/names-in-use.ts';
import { contextOf, contextTest } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';
import { decode } from '../../system/encoding.ts';
import { reasonOf } from '../../system/errors.ts';
import { realPath } from '../../system/paths.ts';
import { UsageError } from '../arguments.ts';
import { reading } from '../loading.ts';
import { warn } from '../output.ts';
import { existingPath, isPath } from '../target.ts';
import { warnOfLostTime } from './lost-time.ts';
import { openShell, read } from './opening.ts';
import { finish } from './outcome.ts';
import { modificationsIn, type Request, sourcesIn } from './request.ts';

/** The id of the source that `--to` names. */
export function sourceCalled(state: State, name: string): string {
  const file = isPath(name) ? realPath(existingPath(name)) : undefined;
  const found = writableSources(state).find(({ label, path }) =>
    file ? path && realPath(path) === file : label.toLowerCase() === name.toLowerCase(),
  );
  const id = found?.id ?? projectsOf(state).find((project) => project.name === name)?.source;
  if (id !== undefined) return id;
  const labels = writableSources(state).map(({ label }) => label);
  throw new UsageError(`--to: there is no source “${name}”; there are ${labels.join(', ')}`);
}

function changeOf(state: State, line: string, adding: Adding): Change {
  const change = reading(line, () => additionOf(state, line, adding));
  for (const { message } of parseModification(line, 'add', settingsIn(state)).doubts) warn(`Kept as text: ${message}`);
  warnOfLostTime(state, line, 'add', [change.task]);
  return change;
}

/** Each with the modifications of the command line, unless it is blank. */
async function linesOfInput({ after, literal }: Request): Promise<string[]> {
  if (literal.length > 0) throw new UsageError('- takes the text from standard input, so none can follow --');
  const { buffer } = await import('node:stream/consumers');
  const { text } = await decode(await buffer(process.stdin));
  const common = modificationsIn(
    after.filter((word) => word !== '-'),
    [],
  );
  return text.split(/\r\n|\r|\n/).map((line) => line.trim() && `${common} ${line}`.trim());
}

/** A task for each line that is not blank. A mistake in one stops all, so that the same input can be given again. */
function changesOfInput(state: State, lines: readonly string[], adding: Adding): Change[] {
  return lines.flatMap((line, index) => {
    try {
      return line === '' ? [] : changeOf(state, line, adding);
    } catch (error) {
      throw new Error(`Line ${index + 1}: ${reasonOf(error)}. No task was added`);
    }
  });
}

/** A dash among other text is a dash, as in `add call Ada - today`. */
function readsInput({ after }: Request, state: State): boolean {
  return after.includes('-') && parseModification(modificationsIn(after, []), 'add', settingsIn(state)).text === '-';
}

/** Whether the line names other tasks, starts the clock, or has a project for which a file may be the place. */
function needsEveryTask(state: State, line: string, hasDestination: boolean): boolean {
  const modification = orProblem(() => parseModification(line, 'add', settingsIn(state)));
  if (modification instanceof SyntaxProblem) return false;
  return modification.instructions.some((it) => {
    if (it.kind !== 'set') return false;
    if (it.attribute.name !== 'project') return ['depends', 'start', 'state'].includes(it.attribute.name);
    return !hasDestination && withAncestors(it.value).some((name) => namesInUse(state).projects.has(name));
  });
}

function checkDatabase({ store }: App): void {
  // Without the taskrc, a UDA would be read as text, and the context would not apply.
  if (databaseOf(store.state)?.failure) throw new Error('No task was added; --no-taskwarrior adds it to a file');
}

async function run(request: Request, isDone: boolean): Promise<number> {
  const { rest, paths, taskwarrior } = sourcesIn(request.before, request);
  const line = modificationsIn([...rest, ...request.after], request.literal);
  if (line === '') throw new UsageError(`${request.command.name} needs a description`);
  const to = request.text('to');
  const toFile = to !== undefined && isPath(to) ? [existingPath(to)] : [];
  const app = await openShell({ paths: [...paths, ...toFile], taskwarrior });
  const { store } = app;
  const database = databaseOf(store.state)?.source.database;
  database?.readOnlyWritten(true);
  await read(app);
  checkDatabase(app);
  const withRest = { ...request, after: [...rest, ...request.after] };
  const isInput = reading(line, () => readsInput(withRest, store.state));
  const lines = isInput ? await linesOfInput(withRest) : [line];
  const needsAll =
    needsEveryTask(store.state, contextOf(store.state)?.write ?? '', true) ||
    lines.some((it) => needsEveryTask(store.state, it, to !== undefined));
  if (database && needsAll) {
    database.readOnlyWritten(false);
    await app.loader.refresh();
    const { failure } = databaseOf(store.state) ?? {};
    if (failure) warn(failure);
    checkDatabase(app);
  }
  const { state } = store;
  const adding = { to: to && sourceCalled(state, to), presets: presetsOf(state), isDone };
  const changes = isInput ? changesOfInput(state, lines, adding) : [changeOf(state, line, adding)];
  commit(app, labelOfChanges(isDone ? 'Logged' : 'Added', changes), changes);
  const exitCode = await finish(app, request);
  for (const { task } of changes) {
    const stored = scopeOf(store.state).board.find(task.uuid);
    if (stored && !isDone && !contextTest(store.state).matches(stored))
      warn(`Context ${contextOf(store.state)?.name} hides ${quoted(stored.fields.description)}`);
  }
  return exitCode;
}

export const add = (request: Request): Promise<number> => run(request, false);
export const log = (request: Request): Promise<number> => run(request, true);
