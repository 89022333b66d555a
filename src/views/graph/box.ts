import type { Board } from '../../model/board.ts';
import { isGroup } from '../../model/dependencies.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import { dueState, isReady } from '../../model/virtual-tags.ts';
import { dueLabel, NO_PROJECT } from '../../model/wording.ts';
import { dueStyle, projectStyle, selectionMark, stateMark, titleStyle } from '../../text/glyphs.ts';
import type { Line, Span, Style, Tone } from '../../text/lines.ts';
import { clipped, fitted, gap, joined, lineWidth, muted, restyled, span } from '../../text/lines.ts';
import type { Drawing } from './drawing.ts';
import type { GraphNode, Network } from './network.ts';

// How one task looks in the graph.

const BEACON = span('◉', 'success');
export const GRAPH_LEGEND: Line = [
  BEACON,
  muted(' can start  '),
  span('!', 'overdue'),
  muted(' overdue  '),
  span('▲', 'soon'),
  muted(' due soon'),
];

export function dueBadge(task: LiveTask, { now, dueDays }: Board): Line {
  const state = dueState(task, now, dueDays);
  if (state === undefined) return [];
  return [span(dueLabel(task.fields.due ?? 0, state, now), dueStyle(state))];
}

export function signs(task: LiveTask, board: Board, network: Network): Line {
  const state = stateMark(task);
  const isStartable = isReady(task, board.now) && task.fields.start === undefined;
  const cycle = network.isOnCycle(task) ? [span('↻ cycle', 'danger')] : [];
  return joined([cycle, isStartable ? [BEACON] : state.text === ' ' ? [] : [state]], gap(1));
}

/** The top or bottom border of a box: the text at its two ends, and how many columns of line lie between. */
interface Rim {
  readonly head: Line;
  readonly length: number;
  readonly tail: Line;
}

/** The content of a box, cut to size. It is the same with or without the cursor. */
export interface Face {
  readonly top: Rim;
  readonly text: Line;
  readonly bottom: Rim;
  readonly tone: Tone;
  readonly isDashed: boolean;
}

function rim(left: Line, right: Line, width: number): Rim {
  const pad = (line: Line): Line => (line.length > 0 ? [gap(1), ...line, gap(1)] : []);
  const tail = pad(clipped(right, width - 4));
  const room = width - 4 - lineWidth(tail);
  const head = pad(room > 3 ? clipped(left, room) : []);
  return { head, length: Math.max(0, width - 2 - lineWidth(head) - lineWidth(tail)), tail };
}

export function faceOf(
  node: GraphNode,
  { boxWidth: width, spotOf }: Drawing,
  board: Board,
  network: Network,
  isMarked = false,
): Face {
  if (isGroup(node)) {
    const blank = rim([], [], width);
    const text = fitted([gap(1), muted(`all ${node.name}`)], width - 2);
    return { top: blank, text, bottom: blank, tone: 'muted', isDashed: true };
  }
  const { staged, id, fields } = node;
  const isOutside = network.isOutside(node);
  const style = isOutside ? 'muted' : staged || !isOpen(node) ? titleStyle(node) : {};
  const title = span(fields.description.slice(0, 100), style);
  const label = joined([staged || isMarked ? [selectionMark(node, isMarked)] : [], id ? [muted(`${id}`)] : []], gap(1));
  const isAtHome = (fields.project ?? '') === spotOf.get(node.uuid)?.block.project;
  const elsewhere = isAtHome
    ? []
    : [fields.project ? span(fields.project, projectStyle(fields.project)) : muted(NO_PROJECT)];
  return {
    top: rim(label, signs(node, board, network), width),
    text: fitted([gap(1), title], width - 2),
    bottom: rim(elsewhere, dueBadge(node, board), width),
    tone: isMarked ? 'accent' : staged ? 'staged' : 'muted',
    isDashed: isOutside || staged !== undefined,
  };
}

export function box(face: Face, cursor?: Style['cursor']): Line[] {
  const tone = cursor ? 'accent' : face.tone;
  const glyphs = cursor ? '┏┓┗┛━┃' : face.isDashed ? '╭╮╰╯╌┆' : '╭╮╰╯─│';
  const edge = (glyph: number, length = 1): Span => ({ text: glyphs.charAt(glyph).repeat(length), tone });
  const border = ({ head, length, tail }: Rim, corner: number): Line => [
    edge(corner),
    ...head,
    edge(4, length),
    ...tail,
    edge(corner + 1),
  ];
  const text = cursor ? restyled(face.text, { cursor }) : face.text;
  return [border(face.top, 0), [edge(5), ...text, edge(5)], border(face.bottom, 2)];
}
