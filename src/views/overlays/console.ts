import { undoHint } from '../../commands/apply-edit.ts';
import { group } from '../../commands/command.ts';
import { needsOverlay } from '../../commands/guards.ts';
import type { Change } from '../../model/change.ts';
import { groupBy } from '../../model/collections.ts';
import type { Entry } from '../../model/review.ts';
import { stagedChanges } from '../../services/board.ts';
import { stageEntries, withoutStaged } from '../../services/stage.ts';
import type { Source } from '../../sources/source.ts';
import { inner, layoutOf } from '../../state/layout.ts';
import { positionIn, TOP } from '../../state/position.ts';
import { derive, openOverlay } from '../../state/state.ts';
import { reasonOf } from '../../system/errors.ts';
import { indented, type Line, muted, type Tone, wrapped } from '../../text/lines.ts';

export interface ConsoleRow {
  readonly line: Line;
  /** The entry that the row belongs to. The diff of a file belongs to no single one. */
  readonly entry?: Entry;
}

function scriptLines(source: Source, changes: readonly Change[], width: number): Line[] {
  const toneOf = (text: string): Tone | undefined =>
    text.startsWith('+') ? 'success' : text.startsWith('-') ? 'danger' : source.database ? undefined : 'muted';
  try {
    const lines = source.script(changes).flatMap((text) => wrapped(text.replace(/\r$/, ''), width - 2, toneOf(text)));
    return indented(lines, 2);
  } catch (error) {
    return wrapped(`✗ ${reasonOf(error)}`, width, 'danger');
  }
}

function entryLines({ summary, fitted, problem }: Entry, source: Source, width: number): Line[] {
  const note = problem ? wrapped(`✗ ${problem}`, width - 2, 'danger') : fitted ? [] : [[muted('Stored already')]];
  return [
    ...wrapped(summary, width, { tone: 'staged', bold: true }),
    ...indented(note, 2),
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

export const CONSOLE_COMMANDS = group('Staging', [
  {
    name: 'DropStaged',
    description: 'Take the selected entry off the stage',
    hint: 'drop',
    inModal: true,
    unavailable: needsOverlay('console', 'Only in the console'),
    run({ store }) {
      const rows = consoleRows(store.state);
      const { index } = positionIn(openOverlay(store.state, 'console')?.position ?? TOP, rows.length, 1);
      const entry = rows[index]?.entry;
      if (!entry) throw new Error('Select one of the entries above the diff');
      const label = `Dropped ${entry.summary}`;
      store.set({ stage: withoutStaged(store.state, label, entry.change) });
      if (stagedChanges(store.state).length === 0) store.close();
      store.say(`${label} · ${undoHint(store.state)}`);
    },
  },
]);
