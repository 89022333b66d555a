import { derive } from '../derive.ts';
import { type Area, inner, layoutOf } from '../layout.ts';
import { inView } from '../position.ts';
import { projectIndex, projectTree, tagList } from '../sidebars.ts';
import { gap, type Line, muted, span, spread, withCursor } from '../text.ts';

const NOWHERE: Area = { x: 0, y: 0, width: 0, height: 0 };

export const projectLines = derive(
  (state) => [
    projectTree(state),
    projectIndex(state),
    state.projectsTop,
    layoutOf(state).projects ?? NOWHERE,
    state.focus === 'projects',
  ],
  (nodes, index, top, area, focused): Line[] => {
    const { width, height } = inner(area);
    return inView(nodes, { index, top }, height, ({ name, label, depth, count, fold }, selected) => {
      const arrow = name === undefined ? '' : fold === 'open' ? '▾ ' : fold === 'closed' ? '▸ ' : '  ';
      const title = span(label, { tone: count === 0 ? 'muted' : undefined, bold: selected });
      const line = spread([gap(1 + 2 * depth), muted(arrow), title], [muted(` ${count} `)], width);
      return selected && (focused || name !== undefined) ? withCursor(line, width, focused) : line;
    });
  },
);

export const tagLines = derive(
  (state) => [
    tagList(state),
    state.narrowing.tags,
    state.tagList,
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
