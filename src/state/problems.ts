import { shownSources } from '../services/board.ts';
import { problemsIn } from '../sources/source.ts';
import type { Problem } from '../system/errors.ts';
import { derive } from './state.ts';

/** What is wrong in the sources and settings, the most pressing first. */
export const problemsOf = derive(
  (state) => [shownSources(state), state.setupProblems, state.keymap, state.time.failure],
  (sources, setup, keymap, timeFailure): Problem[] => [
    ...sources.flatMap(({ failure }) => (failure ? { message: failure } : [])),
    ...(timeFailure ? [{ message: `Timewarrior: ${timeFailure}` }] : []),
    ...Object.values(setup).flat(),
    ...keymap.problems,
    ...problemsIn(sources),
  ],
);
