// What can be coloured, and the colours that a user can name.

/** What a piece of text means. */
// biome-ignore format: one line for each kind
export const TONES = [
  'accent', 'muted', 'danger', 'warning', 'success', 'info', 'staged',
  'overdue', 'today', 'soon', 'later',
  'high', 'medium', 'low',
] as const;

export type Tone = (typeof TONES)[number];

/** In the order of the terminal's codes. Each also has a bright form. */
export const COLOUR_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'] as const;
