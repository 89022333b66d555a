import type { Action, Call } from '../../keymap/action.ts';
import type { Chord } from '../../keymap/chord.ts';
import type { Settings } from '../../query/settings.ts';
import type { CommandName } from '../../state/names.ts';
import type { Config, CustomCommand } from '../../system/config-schema.ts';

export const PROGRAMS = ['taskwarrior-tui', 'vit'] as const;
export type Program = (typeof PROGRAMS)[number];

export interface ImportedKey {
  readonly keys: readonly Chord[];
  /** `null` unbinds. */
  readonly action: Action | null;
  /** The key is unbound because this command has moved, and so only where it runs this command. */
  readonly movedCommand?: string;
}

export type ImportedConfig = Partial<
  Pick<Config, 'keymap' | 'report' | 'reportFilters' | 'mouse' | 'preview' | 'confirm'>
> & { commands?: CustomCommand[] };

/** Another program's settings in ptui's terms. */
export interface Translation {
  readonly keys: ImportedKey[];
  readonly config: ImportedConfig;
  /** Each setting that has no equivalent, with the reason. */
  readonly left: string[];
}

/** What a translation needs to know of the user's set-up. */
export interface Surroundings {
  readonly settings: Settings;
  readonly home: string;
}

/** Thrown with the reason, while one setting is translated. */
export class NoEquivalent extends Error {}

export const call = (command: CommandName, argument?: string): Call => ({ command, argument });

/** Runs `translate`, and lists the setting if it turns out to have no equivalent. */
export function orLeft({ left }: Translation, setting: string, translate: () => void): void {
  try {
    translate();
  } catch (error) {
    if (!(error instanceof NoEquivalent)) throw error;
    left.push(`${setting} (${error.message})`);
  }
}
