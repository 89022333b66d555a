import { join } from 'node:path';
import { ROOT } from './home.ts';
import { ptuiCommand } from './terminal.ts';

/** Puts the built programs on the home's PATH. */
export function withPrograms(home) {
  for (const name of ['ptui', 'ptui-task'])
    home.script(`bin/${name}`, `exec ${ptuiCommand([], join(ROOT, `dist/${name}.cjs`))} "$@"`);
  return home;
}
