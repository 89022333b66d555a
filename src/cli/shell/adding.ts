import { buffer } from 'node:stream/consumers';
import { presetsOf } from '../../commands/adding.ts';
import { commit, labelOfChanges } from '../../commands/apply-edit.ts';
import type { Change } from '../../model/change.ts';
import { parseModification } from '../../query/modification-parser.ts';
import { type Adding, additionOf, writableSources } from '../../services/adding.ts';
import { databaseOf, projectsOf, settingsIn } from '../../services/board.ts';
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

/** A task for each line that is not blank. A mistake in one stops all, so that the same input can be given again. */
async function changesOfInput(state: State, { after, literal }: Request, adding: Adding): Promise<Change[]> {
  if (literal.length > 0) throw new UsageError('- takes the text from standard input, so none can follow --');
  const { text } = await decode(await buffer(process.stdin));
  const common = modificationsIn(
    after.filter((word) => word !== '-'),
    [],
  );
  return text.split(/\r\n|\r|\n/).flatMap((line, index) => {
    try {
      return line.trim() === '' ? [] : changeOf(state, `${common} ${line}`.trim(), adding);
    } catch (error) {
      throw new Error(`Line ${index + 1}: ${reasonOf(error)}. No task was added`);
    }
  });
}

/** A dash among other text is a dash, as in `add call Ada - today`. */
function readsInput({ after }: Request, state: State): boolean {
  return after.includes('-') && parseModification(modificationsIn(after, []), 'add', settingsIn(state)).text === '-';
}

async function run(request: Request, isDone: boolean): Promise<number> {
  const { rest, paths, taskwarrior } = sourcesIn(request.before, request);
  const line = modificationsIn([...rest, ...request.after], request.literal);
  if (line === '') throw new UsageError(`${request.command.name} needs a description`);
  const to = request.text('to');
  const toFile = to !== undefined && isPath(to) ? [existingPath(to)] : [];
  const app = await openShell({ paths: [...paths, ...toFile], taskwarrior });
  await read(app);
  const { state } = app.store;
  // Without the taskrc, a UDA would be read as text, and the context would not apply.
  if (databaseOf(state)?.failure) throw new Error('No task was added; --no-taskwarrior adds it to a file');
  const adding = { to: to && sourceCalled(state, to), presets: presetsOf(state), isDone };
  const withRest = { ...request, after: [...rest, ...request.after] };
  const isInput = reading(line, () => readsInput(withRest, state));
  const changes = isInput ? await changesOfInput(state, withRest, adding) : [changeOf(state, line, adding)];
  commit(app, labelOfChanges(isDone ? 'Logged' : 'Added', changes), changes);
  return finish(app, request);
}

export const add = (request: Request): Promise<number> => run(request, false);
export const log = (request: Request): Promise<number> => run(request, true);
