import type { Board } from '../../model/board.ts';
import { isGroup } from '../../model/dependencies.ts';
import type { Slot } from '../../model/layers.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import { dueState, isReady } from '../../model/virtual-tags.ts';
import { nearDate } from '../../model/wording.ts';
import { listWindow, markedUuids, selectedTask } from '../cursor.ts';
import { derive } from '../derive.ts';
import { type Column, drawingOf } from '../graph/drawing.ts';
import { type GraphNode, type Network, networkOf } from '../graph/network.ts';
import { treeOf } from '../graph/tree.ts';
import { mainSize } from '../layout.ts';
import type { State } from '../state.ts';
import { scopeOf } from '../tasks.ts';
import {
  clipped,
  fitted,
  gap,
  joined,
  type Line,
  lineWidth,
  muted,
  restyled,
  type Style,
  span,
  spread,
  withCursor,
} from '../text.ts';
import { selectionMark, stateMark, titleStyle } from './marks.ts';
import { Strip } from './strip.ts';
import { headingLine } from './table.ts';
import { type WireStyle, Wires } from './wires.ts';

const BEACON = span('◉', 'success');
export const GRAPH_LEGEND: Line = [
  BEACON,
  muted(' can start  '),
  span('!', 'danger'),
  muted(' overdue  '),
  span('▲', 'warning'),
  muted(' due soon'),
];

function dueBadge(task: LiveTask, { now, dueDays }: Board): Line {
  const state = dueState(task, now, dueDays);
  const day = nearDate(task.fields.due ?? 0, now);
  if (state === undefined) return [];
  return [
    state === 'overdue' ? span(`! ${day}`, 'danger') : state === 'later' ? muted(day) : span(`▲ ${day}`, 'warning'),
  ];
}

function signs(task: LiveTask, board: Board, network: Network): Line {
  const state = stateMark(task);
  const isStartable = isReady(task, board.now) && task.fields.start === undefined;
  return joined(
    [
      network.isOnCycle(task) ? [span('↻ cycle', 'danger')] : [],
      isStartable ? [BEACON] : state.text === ' ' ? [] : [state],
    ],
    gap(1),
  );
}

interface Look {
  readonly cursor?: 'focused' | 'blurred';
  readonly isMarked: boolean;
  readonly project: string;
}

function box(
  node: GraphNode,
  width: number,
  board: Board,
  network: Network,
  { cursor, isMarked, project }: Look,
): Line[] {
  const task = isGroup(node) ? undefined : node;
  const isOutside = !task || network.isOutside(task);
  const edge: Style = { tone: cursor || isMarked ? 'accent' : task?.staged ? 'staged' : 'muted' };
  const [topLeft, topRight, bottomLeft, bottomRight, across = '', upright = ''] = cursor
    ? '┏┓┗┛━┃'
    : isOutside || task?.staged
      ? '╭╮╰╯╌┆'
      : '╭╮╰╯─│';
  const border = (start = '', left: Line, right: Line, end = ''): Line => {
    const pad = (line: Line): Line => (line.length > 0 ? [gap(1), ...line, gap(1)] : []);
    const tail = pad(clipped(right, width - 4));
    const room = width - 4 - lineWidth(tail);
    const head = pad(room > 3 ? clipped(left, room) : []);
    return [
      span(start, edge),
      ...head,
      span(across.repeat(Math.max(0, width - 2 - lineWidth(head) - lineWidth(tail))), edge),
      ...tail,
      span(end, edge),
    ];
  };
  const title = isGroup(node)
    ? muted(`all ${node.name}`)
    : span(
        node.fields.description.slice(0, 100),
        isOutside ? 'muted' : node.staged || !isOpen(node) ? titleStyle(node) : {},
      );
  const text = fitted([gap(1), title], width - 2);
  const label = task
    ? joined(
        [task.staged || isMarked ? [selectionMark(task, isMarked)] : [], task.id ? [muted(`${task.id}`)] : []],
        gap(1),
      )
    : [];
  const elsewhere = task && (task.fields.project ?? '') !== project ? [muted(task.fields.project ?? '')] : [];
  return [
    border(topLeft, label, task ? signs(task, board, network) : [], topRight),
    [span(upright, edge), ...(cursor ? restyled(text, { cursor }) : text), span(upright, edge)],
    border(bottomLeft, elsewhere, task ? dueBadge(task, board) : [], bottomRight),
  ];
}

interface Viewport {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function viewportOf(state: State): Viewport {
  const { pan } = state.graph;
  const { uuid, left = 0, top } = state.cursor;
  const [x, y] = pan && pan.uuid === uuid ? [pan.x, pan.y] : [0, 0];
  return { left: left + x, top: top + y, ...mainSize(state) };
}

/** Boxes that are not selected stay the same from frame to frame. */
const boxCache = derive(
  (state) => [drawingOf(state), scopeOf(state)],
  (_drawing, _scope) => new Map<GraphNode, Line[]>(),
);

function drawArrows(
  wires: Wires,
  { x, end, placed }: Column,
  top: number,
  boxWidth: number,
  styleOf: (from: GraphNode, to: Slot<GraphNode>) => WireStyle,
): void {
  for (const { slot, track } of placed) {
    for (const target of slot.to) {
      const path = {
        from: x + (slot.isLane ? 0 : boxWidth),
        fromRow: top + slot.y,
        track,
        to: end - 1,
        toRow: top + target.y,
      };
      wires.connect(path, !target.isLane, styleOf(slot.node, target));
    }
  }
}

/** Only the blocks and columns in view are touched. */
let lastStrips: readonly Strip[] = [];

export function graphLines(state: State): Line[] {
  const { blocks, boxWidth } = drawingOf(state);
  const network = networkOf(state);
  const { board } = scopeOf(state);
  const view = viewportOf(state);
  const selected = selectedTask(state);
  const marked = markedUuids(state);
  const cache = boxCache(state);
  const strips = Array.from({ length: view.height }, () => new Strip(view.width));
  const wires = new Wires(view.width, view.height);
  const styleOf = (from: GraphNode, to: Slot<GraphNode>): WireStyle => {
    const isLit = from === selected || (!to.isLane && to.node === selected);
    return (to.isLane ? undefined : network.stagedLink(from, to.node)) ?? (isLit ? 'lit' : 'plain');
  };
  if (cache.size > 2000) cache.clear();
  for (const block of blocks) {
    const top = block.top - view.top;
    if (top + block.height <= 0 || top > view.height) continue;
    if (block.opensProject)
      strips[top - 1]?.write(0, headingLine({ kind: 'heading', text: block.project || '(no project)' }));
    for (const column of block.columns) {
      if (column.end <= view.left || column.x >= view.left + view.width) continue;
      const placed = column.placed.flatMap((it) =>
        it.slot.to.length > 0 ? { slot: it.slot, track: it.track - view.left } : [],
      );
      drawArrows(wires, { x: column.x - view.left, end: column.end - view.left, placed }, top, boxWidth, styleOf);
      for (const {
        slot: { node, isLane, y },
      } of column.placed) {
        if (isLane || top + y < -1 || top + y > view.height) continue;
        const isMarked = !isGroup(node) && (marked.has(node.uuid) || node.uuid === state.linkFrom);
        const cursor = node === selected ? (state.focus === 'main' ? 'focused' : 'blurred') : undefined;
        const isPlain = !cursor && !isMarked;
        const lines =
          (isPlain && cache.get(node)) ||
          box(node, boxWidth, board, network, { cursor, isMarked, project: block.project });
        if (isPlain) cache.set(node, lines);
        for (const [row, line] of lines.entries()) strips[top + y - 1 + row]?.write(column.x - view.left, line);
      }
    }
  }
  wires.drawOn(strips);
  const lines = strips.map((strip, row) => strip.line(lastStrips[row]));
  lastStrips = strips;
  return lines;
}

export function treeLines(state: State): Line[] {
  const { branches, listing } = treeOf(state);
  const network = networkOf(state);
  const { board } = scopeOf(state);
  const { width } = mainSize(state);
  const { top, index } = state.cursor;
  const marked = markedUuids(state);
  return listing.lines.slice(top, top + listWindow(state).height).map((line) => {
    if (line.kind !== 'task') return line.kind === 'heading' ? headingLine(line) : [];
    const { task } = line;
    const { prefix = '', isRepeat } = branches[line.index] ?? {};
    const isSelected = line.index === index;
    const title = span(
      task.fields.description.slice(0, 300),
      isRepeat || network.isOutside(task) ? 'muted' : titleStyle(task),
    );
    const mark = selectionMark(task, marked.has(task.uuid) || task.uuid === state.linkFrom);
    const left = [
      span(isSelected ? '▶' : ' '),
      mark,
      muted(prefix),
      ...joined([signs(task, board, network), [title]], gap(1)),
      muted(isRepeat ? ' (above)' : ''),
    ];
    const row = spread(left, [gap(1), ...dueBadge(task, board), gap(1)], width);
    return isSelected ? withCursor(row, width, state.focus === 'main') : row;
  });
}
