import { memoised, remembering } from '../model/memo.ts';
import { abilitiesOf, type Variables } from '../system/abilities.ts';
import type { Config } from '../system/config-schema.ts';
import type { Colour } from '../system/palette-schema.ts';
import { TONES } from '../text/colours.ts';
import type { Line, Style, Tone } from '../text/lines.ts';
import { asBackground, foregroundCode, inkColour } from './colour-codes.ts';
import { LOOKS_LIKE, PALETTES, type Palette } from './palettes.ts';

export interface Theme extends Pick<Palette, 'tones' | 'cursor' | 'keepsTones' | 'faint'> {
  /** The terminal code for a top-level project. */
  projectCode(name: string): string;
  /** In Ink's names for colours. */
  readonly border: { readonly focused?: string; readonly blurred?: string };
  readonly hasColour: boolean;
  readonly ascii: boolean;
  /** It draws what lies behind a popup. */
  readonly isDimmed?: boolean;
}

/** From the name alone, so that a project keeps its colour whichever others there are. */
function hashOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = (hash * 25 + name.charCodeAt(index)) % 65_521;
  return hash;
}

/** The built-in palette that suits the terminal, under the colours of the config. */
export function themeOf(config: Config, env: Variables): Theme {
  const { colours, hasTrueColour, background, ascii } = abilitiesOf(config, env);
  const base: Palette = PALETTES[colours === 0 ? 'none' : colours === 16 ? 'sixteen' : background];
  const chosen = colours === 0 ? undefined : config.palette;
  const codeOf = (colour: Colour): string => foregroundCode(colour, colours === 16 ? 1 : hasTrueColour ? 3 : 2);
  const own = (colour: Colour | undefined): string | undefined => (colour === undefined ? undefined : codeOf(colour));
  const toneCode = (tone: Tone | undefined): string =>
    tone ? (own(chosen?.[tone]) ?? base.tones[tone] ?? toneCode(LOOKS_LIKE[tone])) : '';
  const projects = chosen?.project?.map(codeOf) ?? base.projects;
  const pinned = new Map(Object.entries(chosen?.projects ?? {}));
  const selection = own(chosen?.selection);
  return {
    tones: Object.fromEntries(TONES.map((tone) => [tone, toneCode(tone)])),
    projectCode: remembering((name: string) => own(pinned.get(name)) ?? projects[hashOf(name) % projects.length] ?? ''),
    cursor: selection ? { ...base.cursor, focused: asBackground(selection) } : base.cursor,
    keepsTones: base.keepsTones || selection !== undefined,
    faint: base.faint,
    border: { focused: inkColour(toneCode('accent')), blurred: inkColour(own(chosen?.border) ?? base.border) },
    hasColour: colours > 0,
    ascii,
  };
}

export const dimmed = memoised((theme: Theme): Theme => {
  const colour = inkColour(theme.faint.replace(/^2;/, ''));
  return { ...theme, isDimmed: true, border: { focused: colour, blurred: colour } };
});

function codesOf({ tone, project, bold, underline, strike, inverse, codes, cursor }: Style, theme: Theme): string {
  // The selected row stays readable behind a popup, which is often about that row.
  if (theme.isDimmed) return `${cursor ? theme.cursor.blurred : theme.faint}${strike ? ';9' : ''}`;
  const keepsColour = !cursor || theme.keepsTones;
  let result = cursor ? `;${theme.cursor[cursor]}` : '';
  const colour = tone ? theme.tones[tone] : project && theme.projectCode(project);
  if (colour && keepsColour) result += `;${colour}`;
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
