import { readFileSync } from 'node:fs';
import { packagePath } from '../system/paths.ts';

export type ScriptName = 'library.zsh' | 'pane.zsh' | 'describe.zsh' | 'hold.zsh' | 'zshrc.zsh' | 'wenv.sh' | 'init.sh';

/** The shell code in ./zsh, which ships as it is. */
export function script(...names: ScriptName[]): string {
  return names.map((name) => readFileSync(packagePath('src', 'environments', 'zsh', name), 'utf8')).join('\n');
}

export const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
