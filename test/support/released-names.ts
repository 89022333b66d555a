import { PersistedState } from '../../src/services/persisted-state.ts';
import { configSchema } from '../../src/system/config-schema.ts';
import { builtInCommands, catalogueOf } from '../../src/views/registry.ts';
import { VIEWS } from '../../src/views/views.ts';

// The files in test/released/ are never edited, so vitest.config.ts sends their imports of moved modules here.

export const BUILT_IN_COMMANDS = builtInCommands(VIEWS);
export const CATALOGUE = catalogueOf(VIEWS, BUILT_IN_COMMANDS);
export const CONTEXTS = CATALOGUE.contexts;
export const Memory = PersistedState;
export const SETTINGS = Object.keys(configSchema.entries);
