import type { Catalogue } from '../keymap/layer.ts';
import { configFile } from '../system/config.ts';
import type { CustomCommand } from '../system/config-schema.ts';
import type { Problem } from '../system/errors.ts';
import { ADD_COMMANDS } from './adding.ts';
import { CALENDAR_COMMANDS } from './calendar.ts';
import { CANVAS_COMMANDS } from './canvas.ts';
import type { Command } from './command.ts';
import { customCommands } from './custom.ts';
import { DISCOVERY_COMMANDS } from './discovery.ts';
import { DISPLAY_COMMANDS } from './display.ts';
import { EDITOR_COMMANDS } from './editor.ts';
import { ENVIRONMENT_COMMANDS } from './environments.ts';
import { FILTER_COMMANDS } from './filtering.ts';
import { GENERAL_COMMANDS } from './general.ts';
import { GRAPH_COMMANDS } from './graph.ts';
import { HISTORY_COMMANDS } from './history.ts';
import { LINK_COMMANDS } from './linking.ts';
import { LIST_COMMANDS } from './lists.ts';
import { MODAL_COMMANDS } from './modal.ts';
import { MODIFY_COMMANDS } from './modifying.ts';
import { MOVE_COMMANDS } from './moving.ts';
import { PANE_COMMANDS, VIEW_COMMANDS } from './panes.ts';
import { PLAN_COMMANDS } from './planning.ts';
import { PROJECT_COMMANDS } from './projects.ts';
import { SAVED_FILTER_COMMANDS } from './saved-filters.ts';
import { SELECTION_COMMANDS } from './selection.ts';
import { STAGE_COMMANDS } from './staging.ts';
import { STATUS_COMMANDS } from './status.ts';
import { TEXT_INPUT_COMMANDS } from './text-input.ts';
import { extensionCommands, TIME_COMMANDS } from './time.ts';

/** In the order in which help and docs/keys.md list them. */
export const BUILT_IN_COMMANDS: readonly Command[] = [
  ...ADD_COMMANDS,
  ...STATUS_COMMANDS,
  ...MODIFY_COMMANDS,
  ...LINK_COMMANDS,
  ...EDITOR_COMMANDS,
  ...MOVE_COMMANDS,
  ...HISTORY_COMMANDS,
  ...SELECTION_COMMANDS,
  ...FILTER_COMMANDS,
  ...SAVED_FILTER_COMMANDS,
  ...VIEW_COMMANDS,
  ...DISPLAY_COMMANDS,
  ...STAGE_COMMANDS,
  ...GRAPH_COMMANDS,
  ...CANVAS_COMMANDS,
  ...PLAN_COMMANDS,
  ...CALENDAR_COMMANDS,
  ...TIME_COMMANDS,
  ...PROJECT_COMMANDS,
  ...ENVIRONMENT_COMMANDS,
  ...MODAL_COMMANDS,
  ...LIST_COMMANDS,
  ...PANE_COMMANDS,
  ...DISCOVERY_COMMANDS,
  ...GENERAL_COMMANDS,
  ...TEXT_INPUT_COMMANDS,
];

/** All commands by name. A custom one may not take a name that is in use. */
export function commandsWith(
  custom: readonly CustomCommand[],
  extensions: readonly string[],
): { commands: ReadonlyMap<string, Command>; clashes: Problem[] } {
  const commands = new Map(BUILT_IN_COMMANDS.map((command) => [command.name, command]));
  const clashes: Problem[] = [];
  for (const command of customCommands(custom)) {
    if (commands.has(command.name))
      clashes.push({ file: configFile(), message: `commands: the name ${command.name} is taken` });
    else commands.set(command.name, command);
  }
  for (const command of extensionCommands(extensions))
    if (!commands.has(command.name)) commands.set(command.name, command);
  return { commands, clashes };
}

export function catalogueOf(commands: Iterable<Command>): Catalogue {
  return new Map([...commands].map(({ name, argument }) => [name, argument !== undefined]));
}
