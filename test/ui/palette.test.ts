import { expect, it } from 'vitest';
import { loadConfig } from '../../src/system/config.ts';
import { DEFAULT_CONFIG } from '../../src/system/config-schema.ts';
import { dueStyle, priorityStyle, projectStyle } from '../../src/text/glyphs.ts';
import { span } from '../../src/text/lines.ts';
import { paint, themeOf } from '../../src/ui/theme.ts';
import { scratch } from '../support/home.ts';

const RICH = { TERM: 'xterm-256color' };
const codes = (style, config = {}, env = RICH) =>
  /\[0;([\d;]+)m/.exec(paint([span('x', style)], themeOf({ ...DEFAULT_CONFIG, ...config }, env)))?.[1];

it.each([{}, { theme: 'dark' }, { theme: 'light' }, { colors: 16 }])('tells things apart under %j', (config) => {
  const kinds = (styles) => new Set(styles.map((style) => codes(style, config))).size;
  expect(kinds(['overdue', 'today', 'soon', 'later'].map(dueStyle))).toBe(4);
  expect(kinds(['H', 'M', 'L', undefined].map(priorityStyle))).toBe(4);
  expect(kinds(['home', 'work', 'personal'].map(projectStyle))).toBe(3);
  expect(kinds(['work', 'work.web', 'work.web.shop'].map(projectStyle))).toBe(1);
});

it.each([
  ['red', RICH, '31'],
  ['bright-blue', RICH, '94'],
  ['grey', RICH, '90'],
  [0, RICH, '38;5;0'],
  ['208', RICH, '38;5;208'],
  ['#ff0000', { COLORTERM: 'truecolor' }, '38;2;255;0;0'],
  ['#ff0000', RICH, '38;5;196'],
  [196, { TERM: 'linux' }, '91'],
  ['green', { NO_COLOR: '1' }, '1'],
])('draws the colour %j on %j', (overdue, env, code) =>
  expect(codes('overdue', { palette: { overdue } }, env)).toBe(code),
);

it('lets a role follow the one that it looks like, and a project have its own colour', () => {
  const palette = { danger: 'magenta', project: ['cyan'], projects: { home: 'green' } };
  const styles = ['overdue', projectStyle('home.garden'), projectStyle('constructor')];
  expect(styles.map((style) => codes(style, { palette }))).toEqual(['35', '32', '36']);
  expect(codes(projectStyle('home'), { palette: { project: [] } })).toBeUndefined();
});

it('reports each bad colour with its line, and keeps the others', async () => {
  const text = `{"palette": {
    "overdue": "redd", "today": 3,
    "soon": 256,
    "project": ["blue", "#12"],
    "projects": {"home": true, "work": "#00ff00"},
    "urgent": "red", "late": "red"
  }}`;
  scratch({ '.config/ptui/config.json': text }).adopt();
  const { config, problems } = await loadConfig();
  expect(config.palette).toEqual({ today: 3, project: ['blue'], projects: { work: '#00ff00' } });
  expect(problems.map(({ line, message }) => `${line} ${message.replace(/(colour|role).*/, '$1')}`)).toEqual([
    '2 palette.overdue: Expected a colour',
    '3 palette.soon: Expected a colour',
    '4 palette.project.1: Expected a colour',
    '5 palette.projects.home: Expected a colour',
    '6 palette.urgent: There is no such role',
    '6 palette.late: There is no such role',
  ]);
});
