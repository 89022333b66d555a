import { environmentOf } from '../../services/environments.ts';
import { type Area, inner, layoutOf } from '../../state/layout.ts';
import { inView } from '../../state/position.ts';
import { projectIndex, projectTree, tagList } from '../../state/sidebars.ts';
import { derive } from '../../state/state.ts';
import { projectStyle } from '../../text/glyphs.ts';
import { clipped, gap, type Line, muted, span, spread, withCursor } from '../../text/lines.ts';

const NOWHERE: Area = { x: 0, y: 0, width: 0, height: 0 };

export const projectLines = derive(
  (state) => [
    projectTree(state),
    projectIndex(state),
    state.panes.projectsTop,
    layoutOf(state).projects ?? NOWHERE,
    state.focus === 'projects',
    state.environments,
  ],
  (nodes, index, top, area, focused, environments): Line[] => {
    const { width, height } = inner(area);
    return inView(nodes, { index, top }, height, ({ name, label: text, depth, count, fold }, selected) => {
      const arrow = name === undefined ? '' : fold === 'open' ? '▾ ' : fold === 'closed' ? '▸ ' : '  ';
      const title = span(text, { ...projectStyle(name), tone: count === 0 ? 'muted' : undefined, bold: selected });
      const environment = name ? environmentOf(name, environments) : {};
      const mark = environment.session ? span(' ●', 'success') : muted(environment.name ? ' ○' : '');
      const label = clipped([gap(1 + 2 * depth), muted(arrow), title], width - mark.text.length - ` ${count} `.length);
      const line = spread([...label, mark], [muted(` ${count} `)], width);
      return selected && (focused || name !== undefined) ? withCursor(line, width, focused) : line;
    });
  },
);

export const tagLines = derive(
  (state) => [
    tagList(state),
    state.filters.tags,
    state.panes.tags,
    layoutOf(state).tags ?? NOWHERE,
    state.focus === 'tags',
  ],
  (tags, chosen, position, area, focused): Line[] => {
    const { width, height } = inner(area);
    if (tags.length === 0) return [[muted(' No tags')]];
    return inView(tags, position, height, ({ name, count }, selected) => {
      const isChosen = chosen.includes(name);
      const title = span(name, { tone: count === 0 ? 'muted' : undefined, bold: isChosen });
      const line = spread([isChosen ? span(' ☑ ', 'accent') : muted(' ☐ '), title], [muted(` ${count} `)], width);
      return selected && focused ? withCursor(line, width) : line;
    });
  },
);
