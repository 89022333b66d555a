import { reverse } from '../../commands/undo.ts';
import { summariesOf } from '../../model/review.ts';
import { capitalised, fullDate } from '../../model/wording.ts';
import { type Direction, effectOf, labelOfSteps, nextToReverse } from '../../services/step.ts';
import { undoStacks } from '../../state/history.ts';
import { print } from '../output.ts';
import { agree } from './asking.ts';
import { openShell, read } from './opening.ts';
import { finish } from './outcome.ts';
import { onlySources, type Request } from './request.ts';

async function run(request: Request, direction: Direction): Promise<number> {
  const app = await openShell(onlySources(request));
  const { store, journal } = app;
  await Promise.all([read(app), journal.load()]);
  if (!store.state.config.journal)
    throw new Error(`The config turns the journal off, so there is nothing to ${direction}`);
  const next = () => nextToReverse(undoStacks(store.state)[direction]);
  const steps = next();
  const [last] = steps;
  if (!last) throw new Error(`Nothing to ${direction}. An edit of a file that is not open here needs its PATH`);
  const label = labelOfSteps(steps, direction);
  if (!request.flag('yes')) {
    const changes = steps.flatMap(effectOf);
    const question = `${capitalised(direction)} this, from ${fullDate(last.at)}: ${label}?`;
    await agree(question, changes.length > 1 ? summariesOf(changes, new Map()) : []);
    journal.catchUp();
    if (next()[0]?.id !== last.id) throw new Error('Another edit was made meanwhile, so nothing was changed');
  }
  for (const step of steps) reverse(app, step, direction);
  const exitCode = await finish(app, request);
  if (exitCode === 0 && !request.flag('json')) print([`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`]);
  return exitCode;
}

export const undo = (request: Request): Promise<number> => run(request, 'undo');
export const redo = (request: Request): Promise<number> => run(request, 'redo');
