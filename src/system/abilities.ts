import type { Config } from './config-schema.ts';

export type Variables = Readonly<Record<string, string | undefined>>;

export interface Abilities {
  readonly colours: 0 | 16 | 256;
  /** It can show any `#rrggbb`, and the config does not limit it. */
  readonly hasTrueColour: boolean;
  readonly ascii: boolean;
  readonly background: 'dark' | 'light' | 'any';
}

/** What the terminal can show, by the config and else by the environment. */
export function abilitiesOf({ colors, ascii, theme }: Config, env: Variables): Abilities {
  const isRich = env.COLORTERM || /256|direct|kitty|alacritty|foot|wezterm|ghostty|tmux/.test(env.TERM ?? '');
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || '';
  // With no locale at all, as in a container, the terminal is most likely UTF-8 still.
  const charset = /^(C|POSIX)$/.test(locale) ? 'ASCII' : /\.(.+)/.exec(locale)?.[1];
  // Some terminals tell their colours as `foreground;background`.
  const told = env.COLORFGBG?.split(';').at(-1);
  return {
    colours: colors ?? (env.NO_COLOR || env.TERM === 'dumb' ? 0 : isRich ? 256 : 16),
    hasTrueColour: colors === undefined && /^(truecolor|24bit)$/.test(env.COLORTERM ?? ''),
    ascii: ascii ?? (charset !== undefined && !/^utf-?8/i.test(charset)),
    background:
      theme === 'dark' || theme === 'light'
        ? theme
        : told === '0'
          ? 'dark'
          : told === '15' || told === '7'
            ? 'light'
            : 'any',
  };
}
