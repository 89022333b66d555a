import type cytoscape from 'cytoscape';
import { CARD } from './arrangement.ts';
import { BUBBLE } from './bubbles.ts';

const COLOURS = { accent: '#2f7fd0', ready: '#1f9d62', removed: '#d04545', staged: '#a560d6', line: '#8a8f98' };
// Opaque, so that neither a background image nor an arrow shows through the text.
const LIGHT = { ink: '#22262c', card: '#fff', soon: '#f8e6c9', overdue: '#f6d5d5', project: '#d9e8f8', tag: '#e9ebee' };
const DARK = {
  ink: '#e4e6ea',
  card: '#262a31',
  soon: '#4d3d22',
  overdue: '#532d30',
  project: '#203c59',
  tag: '#363b44',
};

export function stylesFor(isDark: boolean): cytoscape.StylesheetJson {
  const { ink, card, soon, overdue, project, tag } = isDark ? DARK : LIGHT;
  const line = (colour: string): cytoscape.Css.Edge => ({ 'line-color': colour, 'target-arrow-color': colour });
  return [
    {
      selector: 'node',
      style: {
        shape: 'round-rectangle',
        ...CARD,
        'border-width': 1.5,
        'border-color': COLOURS.line,
        'background-color': card,
        label: 'data(label)',
        color: ink,
        'text-wrap': 'wrap',
        'text-max-width': `${CARD.width - 14}px`,
        'text-valign': 'center',
        'font-size': 12,
        'line-height': 1.2,
      },
    },
    { selector: '.soon, .today', style: { 'background-color': soon } },
    { selector: '.overdue', style: { 'background-color': overdue } },
    { selector: '.ready', style: { 'border-color': COLOURS.ready, 'border-width': 3 } },
    { selector: '.readonly', style: { 'border-style': 'dotted' } },
    { selector: 'node.staged', style: { 'border-style': 'dashed', 'border-color': COLOURS.staged, 'border-width': 3 } },
    { selector: '.finished', style: { 'text-opacity': 0.5 } },
    {
      selector: 'node[bubble]',
      style: {
        ...BUBBLE,
        'corner-radius': `${BUBBLE.height / 2}px`,
        'background-color': tag,
        'text-wrap': 'none',
        'z-index': 1,
      },
    },
    { selector: 'node[bubble="project"]', style: { 'background-color': project, 'border-color': COLOURS.accent } },
    { selector: 'node.target', style: { 'border-color': COLOURS.staged, 'border-width': 5 } },
    // The card is larger than the bubble that it is about to be dropped on.
    { selector: 'node.dropping', style: { opacity: 0.25 } },
    {
      selector: 'edge',
      style: {
        width: 2,
        'curve-style': 'unbundled-bezier',
        'control-point-distances': 'data(bend)',
        'control-point-weights': 0.5,
        'edge-distances': 'node-position',
        'target-arrow-shape': 'triangle',
        ...line(COLOURS.line),
      },
    },
    { selector: 'edge.staged', style: { 'line-style': 'dashed', ...line(COLOURS.staged) } },
    {
      selector: 'edge.removed',
      style: { 'line-style': 'dotted', 'target-arrow-shape': 'tee', ...line(COLOURS.removed) },
    },
    {
      selector: ':selected',
      style: { 'overlay-color': COLOURS.accent, 'overlay-opacity': 0.25, 'overlay-padding': 6 },
    },
  ];
}
