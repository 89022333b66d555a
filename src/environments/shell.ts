import { findProgram, statePath } from '../system/paths.ts';
import { script } from './scripts.ts';

// A zsh that has the user's zshrc in force, as wenv's functions do.

const DEFAULT_SECONDS = 5;

export function zsh(): string {
  const path = findProgram('zsh');
  if (!path) throw new Error('Environments need zsh, which is not on PATH');
  return path;
}

/** Holds the .zshenv that the shells of a session start from. */
export const paneDotFolder = (): string => statePath('ptui', 'zsh');

/** What tmux runs without zsh, such as a popup, still has the session's ZDOTDIR. */
export function userDotFolder(): string | undefined {
  const { ZDOTDIR, PTUI_ZDOTDIR } = process.env;
  return (ZDOTDIR === paneDotFolder() ? PTUI_ZDOTDIR : ZDOTDIR) || undefined;
}

/** How long the zshrc may take. Zero leaves it out, as it must be when the zshrc itself has called ptui. */
export function zshrcSeconds(): number {
  const { PTUI_IN_ZSHRC, PTUI_ZSHRC_SECONDS: given } = process.env;
  if (PTUI_IN_ZSHRC) return 0;
  if (given && !/^\d{1,4}$/.test(given)) throw new Error(`PTUI_ZSHRC_SECONDS is a number of seconds, not “${given}”`);
  return given ? Number(given) : DEFAULT_SECONDS;
}

/**
 * Interactive, since many a zshrc returns at once otherwise, but without job control or the line editor, which would
 * take the terminal. zsh parses all of it before the zshrc can define an alias.
 */
export function shellArguments(commands: string, seconds: number): string[] {
  const library = script('wenv.sh', 'library.zsh', 'hold.zsh', 'zshrc.zsh');
  const mode = seconds > 0 ? ['-f', '-i', '+m', '+Z'] : [];
  return [...mode, '-c', `_ptui_zshrc_seconds=${seconds}\n${library}\n${commands}`];
}
