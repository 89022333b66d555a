import { readFileSync } from 'node:fs';
import { packagePath } from '../system/paths.ts';

/** The shell code in ./zsh, which ships as it is. */
export function script(name: 'library.zsh' | 'pane.zsh' | 'describe.zsh' | 'init.sh'): string {
  return readFileSync(packagePath('src', 'environments', 'zsh', name), 'utf8');
}
