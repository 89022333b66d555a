import cytoscape from 'cytoscape';
import { groupBy } from '../model/collections.ts';
import { layered } from '../model/layers.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import { dueState, isReady } from '../model/virtual-tags.ts';
import { nearDate } from '../model/wording.ts';
import type { Stage } from './stage.ts';

export type Positions = Map<string, cytoscape.Position>;

const [WIDTH, HEIGHT, COLUMN, ROW] = [190, 64, 260, 28];
const COLOURS = {
  accent: '#2f7fd0',
  ready: '#1f9d62',
  overdue: '#d04545',
  soon: '#d68a1a',
  staged: '#a560d6',
  line: '#8a8f98',
};

function stylesFor(isDark: boolean): cytoscape.StylesheetJson {
  const tinted = (colour: string) => ({ 'background-color': colour, 'background-opacity': 0.22 });
  const line = (colour: string) => ({ 'line-color': colour, 'target-arrow-color': colour });
  return [
    {
      selector: 'node',
      style: {
        ...{
          shape: 'round-rectangle',
          width: WIDTH,
          height: HEIGHT,
          'border-width': 1.5,
          'border-color': COLOURS.line,
        },
        ...{
          label: 'data(label)',
          'text-wrap': 'wrap',
          'text-max-width': `${WIDTH - 14}px`,
          'text-valign': 'center',
          'font-size': 12,
          'line-height': 1.3,
        },
        color: isDark ? '#e4e6ea' : '#22262c',
        'background-color': isDark ? '#262a31' : '#fff',
      },
    },
    { selector: '.soon, .today', style: tinted(COLOURS.soon) },
    { selector: '.overdue', style: tinted(COLOURS.overdue) },
    { selector: '.ready', style: { 'border-color': COLOURS.ready, 'border-width': 3 } },
    { selector: '.readonly', style: { 'border-style': 'dotted' } },
    { selector: 'node.staged', style: { 'border-style': 'dashed', 'border-color': COLOURS.staged, 'border-width': 3 } },
    { selector: '.finished', style: { opacity: 0.55 } },
    {
      selector: 'edge',
      style: { width: 2, 'curve-style': 'bezier', 'target-arrow-shape': 'triangle', ...line(COLOURS.line) },
    },
    { selector: 'edge.staged', style: { 'line-style': 'dashed', ...line(COLOURS.staged) } },
    {
      selector: ':selected',
      style: { 'overlay-color': COLOURS.accent, 'overlay-opacity': 0.25, 'overlay-padding': 6 },
    },
  ];
}

function nodeOf(task: LiveTask, stage: Stage): cytoscape.ElementDefinition {
  const { now, dueDays } = stage.scope.board;
  const { description, project, due } = task.fields;
  const badge = dueState(task, now, dueDays);
  const isStaged = stage.changes.some((change) => change.task.uuid === task.uuid);
  const sign = task.status === 'completed' ? '✓ ' : task.status === 'deleted' ? '✗ ' : isReady(task, now) ? '◉ ' : '';
  const dueText =
    due !== undefined && `${badge === 'overdue' ? '! ' : badge === 'later' ? '' : '▲ '}${nearDate(due, now)}`;
  const title = [...description].length > 52 ? `${[...description].slice(0, 51).join('')}…` : description;
  const facts = [task.id, project, dueText, !stage.isEditable(task) && 'read-only'].filter(Boolean).join(' · ');
  const classes = [
    badge,
    isReady(task, now) && 'ready',
    isStaged && 'staged',
    !isOpen(task) && 'finished',
    !stage.isEditable(task) && 'readonly',
  ];
  return { data: { id: task.uuid, label: `${sign}${title}\n${facts}` }, classes: classes.filter(Boolean).join(' ') };
}

function edgesInto(task: LiveTask, stage: Stage, positions: Positions): cytoscape.ElementDefinition[] {
  const change = stage.changes.find((it) => it.task.uuid === task.uuid);
  const isStaged = (uuid: string): boolean =>
    change?.kind === 'create' || (change !== undefined && !change.task.fields.depends?.includes(uuid));
  return stage.scope.board.dependencies
    .prerequisites(task)
    .filter(({ uuid }) => positions.has(uuid))
    .map(({ uuid }) => ({
      data: { id: `${uuid} ${task.uuid}`, source: uuid, target: task.uuid },
      classes: isStaged(uuid) ? 'staged' : '',
    }));
}

export function createGraph(container: HTMLElement): cytoscape.Core {
  return cytoscape({
    container,
    style: stylesFor(matchMedia('(prefers-color-scheme: dark)').matches),
    minZoom: 0.05,
    maxZoom: 2,
    boxSelectionEnabled: false,
  });
}

/** Makes the graph show the tasks that have a position. What is already there stays, and so stays selected. */
export function draw(graph: cytoscape.Core, stage: Stage, positions: Positions): void {
  const tasks = stage.scope.board.tasks.filter(({ uuid }) => positions.has(uuid));
  const elements = [
    ...tasks.map((task) => nodeOf(task, stage)),
    ...tasks.flatMap((task) => edgesInto(task, stage, positions)),
  ];
  const ids = new Set(elements.map(({ data }) => data.id));
  graph.batch(() => {
    graph
      .elements()
      .filter((element) => !ids.has(element.id()))
      .remove();
    for (const { data, classes = '' } of elements) {
      const known = graph.getElementById(data.id ?? '');
      const position = positions.get(data.id ?? '');
      (known.empty() ? graph.add({ data }) : known.data({ label: data.label ?? '' })).classes(classes);
      if (position) graph.getElementById(data.id ?? '').position({ ...position });
    }
  });
}

/** Chains in layers, one below the other, and then the unlinked tasks in rows by project. */
export function arranged(tasks: readonly LiveTask[], { scope }: Stage, top = 0): Positions {
  const shown = new Set(tasks);
  const parts = layered(
    tasks,
    (task) => scope.board.dependencies.prerequisites(task).filter((other) => shown.has(other)),
    1,
  );
  const positions: Positions = new Map();
  let y = top;
  for (const { layers, height } of parts.filter((part) => part.layers.length > 1)) {
    for (const [column, layer] of layers.entries()) {
      for (const slot of layer)
        if (!slot.isLane) positions.set(slot.node.uuid, { x: column * COLUMN, y: y + slot.y * ROW });
    }
    y += (height + 1) * ROW;
  }
  const loose = [
    ...groupBy(
      tasks.filter(({ uuid }) => !positions.has(uuid)),
      ({ fields }) => fields.project,
    ).values(),
  ].flat();
  const across = Math.max(4, Math.round(Math.sqrt(loose.length / 2)));
  for (const [index, { uuid }] of loose.entries())
    positions.set(uuid, { x: (index % across) * COLUMN, y: y + (1 + 3 * Math.floor(index / across)) * ROW });
  return positions;
}
