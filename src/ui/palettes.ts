import { TONES, type Tone } from '../text/colours.ts';

// The built-in colours, as terminal codes.

type Cursor = Readonly<Record<'focused' | 'blurred', string>>;

export interface Palette {
  /** A tone that is left out looks like the one that `LOOKS_LIKE` names, or else like plain text. */
  readonly tones: Readonly<Partial<Record<Tone, string>>>;
  /** Each project gets one of these. None is red or orange, which stand for lateness. */
  readonly projects: readonly string[];
  readonly border: string;
  readonly cursor: Cursor;
  /** Whether a selected row keeps the colours of its text. */
  readonly keepsTones: boolean;
  /** For all that lies behind a popup. */
  readonly faint: string;
}

export const LOOKS_LIKE: Readonly<Partial<Record<Tone, Tone>>> = {
  overdue: 'danger',
  today: 'warning',
  soon: 'info',
  later: 'muted',
  high: 'danger',
  medium: 'warning',
  low: 'muted',
};

const code = (index: number): string => `38;5;${index}`;

function indexed(colours: Readonly<Partial<Record<Tone, number>>>): Palette['tones'] {
  return Object.fromEntries(TONES.flatMap((tone) => (colours[tone] ? [[tone, code(colours[tone])]] : [])));
}

export const PALETTES = {
  // Mid tones, which read on a dark and on a light background.
  any: {
    tones: indexed({ accent: 32, muted: 244, danger: 167, warning: 172, success: 35, info: 37, staged: 134 }),
    projects: [68, 65, 133, 100, 31, 98, 137, 132].map(code),
    border: code(244),
    cursor: { focused: '48;5;24;38;5;231', blurred: '1;38;5;32' },
    keepsTones: false,
    faint: `2;${code(244)}`,
  },
  dark: {
    tones: indexed({ accent: 75, muted: 246, danger: 203, warning: 215, success: 114, info: 80, staged: 177 }),
    projects: [111, 108, 176, 143, 73, 141, 180, 175].map(code),
    border: code(240),
    cursor: { focused: '48;5;238', blurred: '48;5;236' },
    keepsTones: true,
    faint: code(240),
  },
  light: {
    tones: indexed({ accent: 25, muted: 242, danger: 160, warning: 130, success: 28, info: 30, staged: 91 }),
    projects: [26, 28, 90, 58, 24, 61, 94, 132].map(code),
    border: code(249),
    cursor: { focused: '48;5;189', blurred: '48;5;254' },
    keepsTones: true,
    faint: code(249),
  },
  sixteen: {
    tones: { accent: '34', muted: '2', danger: '31', warning: '33', success: '32', info: '36', staged: '35' },
    projects: ['34', '32', '35', '36'],
    border: '',
    cursor: { focused: '44;97', blurred: '1;34' },
    keepsTones: false,
    faint: '2',
  },
  none: {
    tones: { muted: '2', danger: '1' },
    projects: [],
    border: '',
    cursor: { focused: '7', blurred: '1' },
    keepsTones: false,
    faint: '2',
  },
} satisfies Record<string, Palette>;
