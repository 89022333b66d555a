import { existsSync } from 'node:fs';
import type { App } from '../../commands/command.ts';
import { reverse } from '../../commands/undo.ts';
import { summariesOf } from '../../model/review.ts';
import { capitalised, fullDate } from '../../model/wording.ts';
import {
  type Direction,
  effectOf,
  labelOfSteps,
  nextToReverse,
  ownerOf,
  type Step,
  stacksOf,
} from '../../services/step.ts';
import { undoStacks } from '../../state/history.ts';
import { isGoing } from '../../system/runs.ts';
import { print } from '../output.ts';
import { agree } from './asking.ts';
import { openShell, read } from './opening.ts';
import { finish } from './outcome.ts';
import { onlySources, type Request } from './request.ts';

const allSteps = ({ journal }: App): Step[] => [...journal.contents.steps.values()];
/** The place of a file is its kind, a colon and its path. */
const pathOfPlace = (place: string): string => place.slice(place.indexOf(':') + 1);
const isOpenIn = ({ store }: App, place: string): boolean =>
  store.state.sources.some(({ source }) => source.place === place);

/** Without a PATH the very last edit is meant, so its files are opened too. Otherwise an older one would be taken. */
async function openForLastEdit(request: Request, direction: Direction): Promise<App> {
  const wanted = onlySources(request);
  const app = await openShell(wanted);
  await app.journal.load();
  if (wanted.paths.length > 0) return app;
  const steps = nextToReverse(stacksOf(allSteps(app))[direction]);
  const closed = steps.flatMap(({ places }) => places).filter((place) => !isOpenIn(app, place));
  const files = closed.map(pathOfPlace).filter((path) => existsSync(path));
  if (files.length === 0) return app;
  await app.journal.idle();
  app.journal.close();
  const open = app.store.state.sources.flatMap(({ source }) =>
    source.path && existsSync(source.path) ? source.path : [],
  );
  const wider = await openShell({ ...wanted, paths: [...open, ...files] });
  await wider.journal.load();
  return wider;
}

/** An edit that has not ended is not on the stack yet, and the one before it was not meant. */
function checkEnded(app: App, next: Step | undefined): void {
  const steps = allSteps(app);
  const last = steps
    .slice(steps.findIndex(({ id }) => next?.id.startsWith(id)) + 1)
    .findLast(({ ending, places }) => !ending && places.every((place) => isOpenIn(app, place)));
  if (!last) return;
  throw new Error(
    isGoing(ownerOf(last))
      ? `The last edit is still being stored, so nothing was changed: ${last.label}`
      : `The last edit was cut short: ${last.label}. Start ptui once, which finishes it`,
  );
}

async function run(request: Request, direction: Direction): Promise<number> {
  const app = await openForLastEdit(request, direction);
  const { store, journal } = app;
  await read(app);
  if (!store.state.config.journal)
    throw new Error(`The config turns the journal off, so there is nothing to ${direction}`);
  const next = () => nextToReverse(undoStacks(store.state)[direction]);
  const steps = next();
  const [last] = steps;
  checkEnded(app, last);
  if (!last) throw new Error(`Nothing to ${direction}`);
  const label = labelOfSteps(steps, direction);
  if (!request.flag('yes')) {
    const changes = steps.flatMap(effectOf);
    const question = `${capitalised(direction)} this, from ${fullDate(last.at)}: ${label}?`;
    await agree(question, changes.length > 1 ? summariesOf(changes, new Map()) : []);
    journal.catchUp();
    checkEnded(app, last);
    if (next()[0]?.id !== last.id) throw new Error('Another edit was made meanwhile, so nothing was changed');
  }
  for (const step of steps) reverse(app, step, direction);
  const exitCode = await finish(app, request);
  if (exitCode === 0 && !request.flag('json')) print([`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`]);
  return exitCode;
}

export const undo = (request: Request): Promise<number> => run(request, 'undo');
export const redo = (request: Request): Promise<number> => run(request, 'redo');
