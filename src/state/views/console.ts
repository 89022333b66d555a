import type { Change } from '../../model/change.ts';
import { groupBy } from '../../model/collections.ts';
import type { Source } from '../../sources/source.ts';
import { reasonOf } from '../../system/errors.ts';
import { derive } from '../derive.ts';
import { inner, layoutOf } from '../layout.ts';
import { summaryOf } from '../stage.ts';
import { stagedChanges } from '../tasks.ts';
import { gap, type Line, span, type Tone, wrapped } from '../text.ts';

export interface ConsoleRow {
  readonly line: Line;
  /** The entry that the row belongs to. The diff of a file belongs to no single one. */
  readonly change?: Change;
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

/** Each entry with its `task` commands; for a file, its entries and then one diff. */
export const consoleRows = derive(
  (state) => [stagedChanges(state), state.sources, inner(layoutOf(state).modal).width - 2],
  (staged, sources, width): ConsoleRow[] =>
    [...groupBy(staged, ({ task }) => task.source)].flatMap(([id, changes]) => {
      const source = sources.find((it) => it.source.id === id)?.source;
      if (!source) return [];
      const entries = changes.flatMap((change) => {
        const lines = [
          [span(summaryOf(change), { tone: 'staged', bold: true })],
          ...(source.database ? scriptLines(source, [change], width) : []),
        ];
        return lines.map((line) => ({ line, change }));
      });
      return [...entries, ...(source.database ? [] : scriptLines(source, changes, width)).map((line) => ({ line }))];
    }),
);
