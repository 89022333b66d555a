import { defaultTheme, extendTheme } from '@inkjs/ui';
import { createContext } from 'react';
import { memoised } from '../model/memo.ts';
import { abilitiesOf, type Variables } from '../system/abilities.ts';
import type { Config } from '../system/config-schema.ts';
import type { Line, Style, Tone } from '../text/lines.ts';

export interface Theme {
  /** Terminal codes. */
  readonly tones: Readonly<Record<Tone, string>>;
  readonly cursor: Readonly<Record<'focused' | 'blurred', string>>;
  /** Whether a selected row keeps the colours of its text. */
  readonly keepsTones: boolean;
  /** In Ink's names for colours. */
  readonly border: { readonly focused?: string; readonly blurred?: string };
  readonly hasColour: boolean;
  readonly ascii: boolean;
}

type Palette = Omit<Theme, 'ascii'>;

function indexed(
  colours: Readonly<Record<Tone, number>>,
  border: number,
  cursor: Palette['cursor'],
  keepsTones: boolean,
): Palette {
  const code = (tone: Tone): string => `38;5;${colours[tone]}`;
  const tones = {
    accent: code('accent'),
    muted: code('muted'),
    danger: code('danger'),
    warning: code('warning'),
    success: code('success'),
    info: code('info'),
    staged: code('staged'),
  };
  const borders = { focused: `ansi256(${colours.accent})`, blurred: `ansi256(${border})` };
  return { tones, cursor, keepsTones, hasColour: true, border: borders };
}

const PALETTES = {
  // Mid tones, which read on a dark and on a light background.
  any: indexed(
    { accent: 32, muted: 244, danger: 167, warning: 172, success: 35, info: 37, staged: 134 },
    244,
    { focused: '48;5;24;38;5;231', blurred: '1;38;5;32' },
    false,
  ),
  dark: indexed(
    { accent: 75, muted: 246, danger: 203, warning: 215, success: 114, info: 80, staged: 177 },
    240,
    { focused: '48;5;238', blurred: '48;5;236' },
    true,
  ),
  light: indexed(
    { accent: 25, muted: 242, danger: 160, warning: 130, success: 28, info: 30, staged: 91 },
    249,
    { focused: '48;5;189', blurred: '48;5;254' },
    true,
  ),
  sixteen: {
    tones: { accent: '34', muted: '2', danger: '31', warning: '33', success: '32', info: '36', staged: '35' },
    cursor: { focused: '44;97', blurred: '1;34' },
    keepsTones: false,
    hasColour: true,
    border: { focused: 'blue' },
  },
  none: {
    tones: { accent: '', muted: '2', danger: '1', warning: '', success: '', info: '', staged: '' },
    cursor: { focused: '7', blurred: '1' },
    keepsTones: false,
    hasColour: false,
    border: {},
  },
} satisfies Record<string, Palette>;

export function themeOf(config: Config, env: Variables): Theme {
  const { colours, background, ascii } = abilitiesOf(config, env);
  return { ...PALETTES[colours === 0 ? 'none' : colours === 16 ? 'sixteen' : background], ascii };
}

export const ThemeContext = createContext<Theme>({ ...PALETTES.any, ascii: false });

/** The theme in the terms of @inkjs/ui. */
export const widgetTheme = memoised(({ tones }: Theme) => {
  const inTone = (tone: Tone) => () => {
    const [, index] = /^38;5;(\d+)$/.exec(tones[tone]) ?? [];
    const basic = tone === 'danger' ? { color: 'red' } : { dimColor: true };
    return { wrap: 'truncate', ...(index ? { color: `ansi256(${index})` } : basic) };
  };
  const StatusMessage = {
    styles: { icon: inTone('danger'), message: inTone('danger') },
    config: () => ({ icon: '✗' }),
  };
  return extendTheme(defaultTheme, { components: { StatusMessage, Spinner: { styles: { label: inTone('muted') } } } });
});

function codesOf({ tone, bold, underline, strike, inverse, codes, cursor }: Style, theme: Theme): string {
  const keepsColour = !cursor || theme.keepsTones;
  let result = cursor ? `;${theme.cursor[cursor]}` : '';
  if (tone && keepsColour && theme.tones[tone]) result += `;${theme.tones[tone]}`;
  if (codes && !cursor && theme.hasColour) result += `;${codes}`;
  return `${result}${bold ? ';1' : ''}${underline ? ';4' : ''}${inverse ? ';7' : ''}${strike ? ';9' : ''}`.slice(1);
}

/**
 * A line as terminal text. A style is only switched where it would show, which keeps frames small, and each code
 * stands alone, so that redrawing can start at any of them.
 */
export function paint(line: Line, theme: Theme): string {
  // `join` gives a flat string. With `+=`, V8 would keep a chain of pieces and walk it again for every frame.
  const parts: string[] = [];
  let current = '';
  let lastWasPlain = true;
  for (const piece of line) {
    const isPlain = !(piece.cursor || piece.underline || piece.inverse || piece.strike || piece.codes);
    const codes = isPlain && lastWasPlain && piece.text.trim() === '' ? current : codesOf(piece, theme);
    if (piece.text === '') continue;
    if (codes !== current) parts.push(codes ? `\x1b[0;${codes}m` : '\x1b[0m');
    parts.push(piece.text);
    current = codes;
    lastWasPlain = isPlain;
  }
  if (current) parts.push('\x1b[0m');
  return parts.join('');
}

const ASCII_FOR = {
  '+': '╭╮╰╯┌┐└┘├┤┬┴┼┏┓┗┛',
  '-': '─━╌–—·‐',
  '|': '│┃┆‖▏▎▍▌',
  '#': '█▉▊▋■▇▆▅',
  '=': '▒▄▃',
  _: '▂▁',
  ':': '░',
  '>': '▶▸→›',
  '<': '◀←‹',
  v: '▾▼',
  '^': '▲',
  '*': '●◆✎◉•',
  o: '○◌◦☐',
  x: '✗⊘☑×',
  '/': '✓↵',
  '@': '↻',
  '.': '…⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏',
  '"': '“”',
  "'": '’',
};
const ASCII = new Map(
  Object.entries(ASCII_FOR).flatMap(([plain, symbols]) => [...symbols].map((symbol) => [symbol, plain])),
);

/** Removes colour or non-ASCII symbols if the theme asks. It works on the whole frame, to cover Ink's widgets too. */
export function finished(frame: string, { ascii, hasColour }: Theme): string {
  const coloured = hasColour ? frame : frame.replace(/\x1b\[[349]\dm/g, '');
  return ascii ? coloured.replace(/[^\0-\x7f]/g, (symbol) => ASCII.get(symbol) ?? symbol) : coloured;
}
