import type { Hint } from '../../commands/help.ts';
import { formatKeys } from '../../keymap/chord.ts';
import { maximum } from '../../model/collections.ts';
import { quoted } from '../../model/wording.ts';
import { scopeOf } from '../../services/board.ts';
import { wholeText } from '../../services/store.ts';
import { keyFor } from '../../state/focus.ts';
import type { State } from '../../state/state.ts';
import type { Line } from '../../text/lines.ts';
import { fitted, gap, indented, lineWidth, muted, sliceLine, span, spread, wrapped } from '../../text/lines.ts';
import { widthOf } from '../../text/width.ts';
import { completionLine } from '../overlays/input.ts';
import { filterPrompt } from './filter-bar.ts';

const MOST_MESSAGE_LINES = 4;

/** As many hints as fit. The last one, which is help, is kept longest. */
function hintLine(hints: readonly Hint[], width: number): Line {
  const parts = hints.map(({ keys, label }): Line => [gap(1), span(keys, 'accent'), muted(` ${label} `)]);
  while (parts.length > 0 && lineWidth(parts.flat()) > width) parts.splice(Math.max(0, parts.length - 2), 1);
  return parts.flat();
}

function shortened(state: State, lines: readonly Line[]): readonly Line[] {
  if (lines.length <= MOST_MESSAGE_LINES) return lines;
  const pointer = [muted(' … '), span(keyFor(state, 'ShowLog'), 'accent'), muted(' shows all')];
  const last = sliceLine(lines[MOST_MESSAGE_LINES - 1] ?? [], 0, state.size.columns - 2 - lineWidth(pointer));
  return [...lines.slice(0, MOST_MESSAGE_LINES - 1), [...last, ...pointer]];
}

/** Earlier alerts, which show above the bottom line once a newer message has taken it. */
function alertLines(state: State): Line[] {
  const texts = state.messages.alerts.flatMap((alert) =>
    alert === state.messages.current ? [] : `✗ ${wholeText(alert).replaceAll('\n', '↵')}`,
  );
  const lines = texts.flatMap((text) => wrapped(text, state.size.columns - 2, 'danger'));
  return indented(shortened(state, lines));
}

export const footerLines = (state: State, hints: readonly Hint[]): Line[] => [
  ...alertLines(state),
  ...bottomLines(state, hints),
];

/** The bottom line, which grows upwards for a long message. */
function bottomLines(state: State, hints: readonly Hint[]): Line[] {
  const { columns } = state.size;
  const filter = filterPrompt(state);
  if (filter?.completing) return [[gap(1), ...completionLine(filter)]];
  const { count = '', keys } = state.pending;
  const linked = state.selection.linkFrom && scopeOf(state).board.find(state.selection.linkFrom);
  const invitation =
    linked && `Pick what waits for ${quoted(linked.fields.description)} and press ${keyFor(state, 'PickLinkEnd')}`;
  const message = state.messages.current;
  const said = message && `${message.kind === 'error' ? '✗ ' : ''}${wholeText(message)}`;
  const text = filter?.error?.message ?? said ?? (invitation || `${count}${formatKeys(keys)}`);
  const tone = filter?.error ? 'warning' : message?.kind === 'error' ? 'danger' : undefined;
  const lines = wrapped(text.replaceAll('\n', '↵'), columns - 2, tone);
  const [only = []] = lines;
  if (lines.length > 1) return indented(shortened(state, lines));
  return [spread(hintLine(hints, columns - lineWidth(only) - 2), [...only, gap(1)], columns)];
}

/** The keys that may follow, in as many columns as fit. */
export function continuationLines(hints: readonly Hint[], width: number): Line[] {
  const keysWidth = maximum(hints.map(({ keys }) => widthOf(keys)));
  const columns = Math.max(1, Math.floor(width / 38));
  const height = Math.ceil(hints.length / columns);
  return Array.from({ length: height }, (_, row) =>
    hints
      .filter((_hint, index) => index % height === row)
      .flatMap(({ keys, label }) =>
        fitted([gap(1), ...fitted([span(keys, 'accent')], keysWidth + 2), span(label)], Math.floor(width / columns)),
      ),
  );
}
