import type { Change } from '../../model/change.ts';
import { groupBy } from '../../model/collections.ts';
import type { Entry } from '../../model/review.ts';
import type { Source } from '../../sources/source.ts';
import { reasonOf } from '../../system/errors.ts';
import { derive } from '../derive.ts';
import { inner, layoutOf } from '../layout.ts';
import { stageEntries } from '../stage.ts';
import { gap, type Line, muted, type Tone, wrapped } from '../text.ts';

export interface ConsoleRow {
  readonly line: Line;
  /** The entry that the row belongs to. The diff of a file belongs to no single one. */
  readonly entry?: Entry;
}

function scriptLines(source: Source, changes: readonly Change[], width: number): Line[] {
  const toneOf = (text: string): Tone | undefined =>
    text.startsWith('+') ? 'success' : text.startsWith('-') ? 'danger' : source.database ? undefined : 'muted';
  try {
    return source
      .script(changes)
      .flatMap((text) => wrapped(text.replace(/\r$/, ''), width - 2, toneOf(text)))
      .map((line) => [gap(2), ...line]);
  } catch (error) {
    return wrapped(`✗ ${reasonOf(error)}`, width, 'danger');
  }
}

function entryLines({ summary, fitted, problem }: Entry, source: Source, width: number): Line[] {
  const note = problem ? wrapped(`✗ ${problem}`, width - 2, 'danger') : fitted ? [] : [[muted('Stored already')]];
  return [
    ...wrapped(summary, width, { tone: 'staged', bold: true }),
    ...note.map((line) => [gap(2), ...line]),
    ...(source.database && fitted ? scriptLines(source, [fitted], width) : []),
  ];
}

/** Each entry with its `task` commands; for a file, its entries and then one diff. */
export const consoleRows = derive(
  (state) => [stageEntries(state), state.sources, inner(layoutOf(state).modal).width - 2],
  (all, sources, width): ConsoleRow[] =>
    [...groupBy(all, ({ change }) => change.task.source)].flatMap(([id, entries]) => {
      const source = sources.find((it) => it.source.id === id)?.source;
      if (!source) return [];
      const changes = entries.flatMap(({ fitted }) => fitted ?? []);
      const diff = source.database || changes.length === 0 ? [] : scriptLines(source, changes, width);
      return [
        ...entries.flatMap((entry) => entryLines(entry, source, width).map((line) => ({ line, entry }))),
        ...diff.map((line) => ({ line })),
      ];
    }),
);
