/** One key press in canonical form: modifiers in the order ctrl, alt, shift, then the key. `G` is `shift-g`. */
export type Chord = string;

export interface Modifiers {
  readonly ctrl?: boolean;
  readonly alt?: boolean;
  readonly shift?: boolean;
}

export const NAMED_KEYS: readonly string[] = [
  ...'enter esc tab space backspace delete insert up down left right home end pageup pagedown'.split(' '),
  ...Array.from({ length: 12 }, (_, index) => `f${index + 1}`),
];

const ALIASES = new Map(
  Object.entries({ escape: 'esc', return: 'enter', del: 'delete', pgup: 'pageup', pgdn: 'pagedown', ' ': 'space' }),
);

export function chordOf(key: string, { ctrl, alt, shift }: Modifiers = {}): Chord {
  const lower = key.toLowerCase();
  const name = ALIASES.get(lower) ?? lower;
  return `${ctrl ? 'ctrl-' : ''}${alt ? 'alt-' : ''}${shift || lower !== key ? 'shift-' : ''}${name}`;
}

/** Reads `ctrl-f`, `Ctrl+F` or `G`. Beside a modifier, the letter's case means nothing. */
export function parseChord(text: string): Chord | undefined {
  const [, prefix = '', key = ''] = /^((?:(?:ctrl|control|alt|meta|option|shift)[-+]){0,3})(.+)$/isu.exec(text) ?? [];
  const modifiers = {
    ctrl: /c(trl|ontrol)/i.test(prefix),
    alt: /alt|meta|option/i.test(prefix),
    shift: /shift/i.test(prefix),
  };
  if ([...key].length === 1) return chordOf(prefix ? key.toLowerCase() : key, modifiers);
  const name = ALIASES.get(key.toLowerCase()) ?? key.toLowerCase();
  return NAMED_KEYS.includes(name) ? chordOf(name, modifiers) : undefined;
}

/** As a user would write it. */
export function formatKeys(chords: readonly Chord[]): string {
  return chords.map((chord) => /^shift-(.)$/u.exec(chord)?.[1]?.toUpperCase() ?? chord).join(' ');
}
