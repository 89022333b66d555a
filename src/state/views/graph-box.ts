import type { Board } from '../../model/board.ts';
import { isGroup } from '../../model/dependencies.ts';
import { isOpen, type LiveTask } from '../../model/live-task.ts';
import { dueState, isReady } from '../../model/virtual-tags.ts';
import { NO_PROJECT, nearDate } from '../../model/wording.ts';
import type { GraphNode, Network } from '../graph/network.ts';
import { clipped, fitted, gap, joined, type Line, lineWidth, muted, restyled, type Style, span } from '../text.ts';
import { selectionMark, stateMark, titleStyle } from './marks.ts';

// How one task looks in the graph.

const BEACON = span('◉', 'success');
export const GRAPH_LEGEND: Line = [
  BEACON,
  muted(' can start  '),
  span('!', 'danger'),
  muted(' overdue  '),
  span('▲', 'warning'),
  muted(' due soon'),
];

export function dueBadge(task: LiveTask, { now, dueDays }: Board): Line {
  const state = dueState(task, now, dueDays);
  const day = nearDate(task.fields.due ?? 0, now);
  if (state === undefined) return [];
  return [
    state === 'overdue' ? span(`! ${day}`, 'danger') : state === 'later' ? muted(day) : span(`▲ ${day}`, 'warning'),
  ];
}

export function signs(task: LiveTask, board: Board, network: Network): Line {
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
  readonly isMarked?: boolean;
  readonly project: string;
}

export function box(
  node: GraphNode,
  width: number,
  board: Board,
  network: Network,
  { cursor, isMarked = false, project }: Look,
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
  const elsewhere = task && (task.fields.project ?? '') !== project ? [muted(task.fields.project ?? NO_PROJECT)] : [];
  return [
    border(topLeft, label, task ? signs(task, board, network) : [], topRight),
    [span(upright, edge), ...(cursor ? restyled(text, { cursor }) : text), span(upright, edge)],
    border(bottomLeft, elsewhere, task ? dueBadge(task, board) : [], bottomRight),
  ];
}
