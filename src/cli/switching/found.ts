import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { userKeymapFile } from '../../services/keymap-files.ts';
import type { PersistedState } from '../../services/persisted-state.ts';
import { scanTaskrc, textOf } from '../../sources/taskwarrior/taskrc-files.ts';
import type { Store } from '../../state/store.ts';
import type { Config } from '../../system/config-schema.ts';
import { parseIni } from '../../system/ini.ts';
import { configPath, expandPath } from '../../system/paths.ts';
import { absent, type Finding } from '../finding.ts';
import type { Program } from './translation.ts';

// Whether there is anything to import, told without running a program.

/** vit takes the first of these folders that exists. */
export function vitConfigFile(): string {
  const own = expandPath(process.env.VIT_DIR || '~/.vit');
  const shared = (process.env.XDG_CONFIG_DIRS || '/etc/xdg').split(':').map((folder) => join(folder, 'vit'));
  return join([own, configPath('vit'), ...shared].find(existsSync) ?? own, 'config.ini');
}

/** The programs that have settings here. None, once ptui has a keymap. */
function importable({ keymap }: Config): Program[] {
  if (keymap !== undefined || existsSync(userKeymapFile())) return [];
  const found: Program[] = [];
  if (scanTaskrc().files.some((file) => /^[ \t]*uda\.taskwarrior[-_]tui\./m.test(textOf(file))))
    found.push('taskwarrior-tui');
  if (parseIni(textOf(vitConfigFile())).entries.length > 0) found.push('vit');
  return found;
}

export const importFindings = (config: Config): Finding[] =>
  importable(config).map((program) =>
    absent(`There are settings of ${program}`, `ptui keymap import ${program} shows them in ptui’s terms`),
  );

/** Says it once. If there is another message to read, it waits for the next start. */
export function mentionImport(store: Store, persisted: PersistedState): void {
  if (persisted.value.hasMentionedImport || store.state.messages.current) return;
  const programs = importable(store.state.config);
  if (programs.length === 0) return;
  store.say(`To bring your keys along, run: ${programs.map((it) => `ptui keymap import ${it}`).join(', or ')}`);
  persisted.update(() => ({ hasMentionedImport: true }));
}
