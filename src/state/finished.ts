import type { Instant } from '../model/task.ts';
import type { SourceLoader } from '../services/source-loader.ts';
import { ALL_FINISHED, NO_FINISHED } from '../sources/source.ts';
import { overlayNeedsFinished } from './details.ts';
import { findsNothing, needsFinished } from './rows.ts';
import type { State } from './state.ts';
import type { Store } from './store.ts';

// Years of finished tasks are slow to read, so they are read only while something on screen needs them.

/** A filter that is still being typed often finds nothing, and must not start a long read each time. */
const EMPTY_RESULT_WAIT_MS = 400;

export function finishedNeededSince(state: State): Instant {
  const { view } = state;
  if ((!view.ignoresReport && needsFinished(state)) || overlayNeedsFinished(state)) return ALL_FINISHED;
  return view.finishedSince?.(state) ?? NO_FINISHED;
}

/** Tells the loader which finished tasks to read, until the returned function is called. */
export function followFinished(store: Store, loader: SourceLoader): () => void {
  let timer: NodeJS.Timeout | undefined;
  let countsThem = false;
  const follow = (): void => {
    const isEmpty = findsNothing(store.state);
    if (!isEmpty) {
      clearTimeout(timer);
      [timer, countsThem] = [undefined, false];
    } else
      timer ??= setTimeout(() => {
        countsThem = true;
        follow();
      }, EMPTY_RESULT_WAIT_MS);
    loader.wantFinished(countsThem ? ALL_FINISHED : finishedNeededSince(store.state));
  };
  follow();
  const stop = store.subscribe(follow);
  return () => {
    stop();
    clearTimeout(timer);
  };
}
