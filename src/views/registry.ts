import { ADD_COMMANDS } from '../commands/adding.ts';
import { CANVAS_COMMANDS } from '../commands/canvas.ts';
import type { Command, ViewWithCommands } from '../commands/command.ts';
import { customCommands } from '../commands/custom.ts';
import { DAY_PLAN_COMMANDS } from '../commands/day-plan.ts';
import { DETAILS_COMMANDS } from '../commands/details.ts';
import { EDITOR_COMMANDS } from '../commands/editor.ts';
import { EGT_COMMANDS } from '../commands/egt.ts';
import { ENVIRONMENT_COMMANDS } from '../commands/environments.ts';
import { FILTER_COMMANDS } from '../commands/filtering.ts';
import { FIND_COMMANDS } from '../commands/finding.ts';
import { GENERAL_COMMANDS } from '../commands/general.ts';
import { HELP_COMMANDS } from '../commands/help.ts';
import { LINK_COMMANDS } from '../commands/linking.ts';
import { MODAL_COMMANDS } from '../commands/modal.ts';
import { MODIFY_COMMANDS } from '../commands/modifying.ts';
import { MOVE_COMMANDS } from '../commands/moving.ts';
import { navigationCommands } from '../commands/navigation.ts';
import { PANE_COMMANDS } from '../commands/panes.ts';
import { PLAN_COMMANDS } from '../commands/planning.ts';
import { POSTPONE_COMMANDS } from '../commands/postponing.ts';
import { PROMPT_EDITOR_COMMANDS } from '../commands/prompt-editor.ts';
import { RENAME_COMMANDS } from '../commands/renaming.ts';
import { REVIEW_COMMANDS } from '../commands/review.ts';
import { SAVED_FILTER_COMMANDS } from '../commands/saved-filters.ts';
import { SELECTION_COMMANDS } from '../commands/selection.ts';
import { SHELL_COMMANDS } from '../commands/shell-command.ts';
import { STAGE_COMMANDS } from '../commands/staging.ts';
import { STATUS_COMMANDS } from '../commands/status.ts';
import { SUBTASK_COMMANDS } from '../commands/subtasks.ts';
import { TEXT_INPUT_COMMANDS } from '../commands/text-input.ts';
import { UNDO_COMMANDS } from '../commands/undo.ts';
import type { Catalogue } from '../keymap/layer.ts';
import { type CommandName, SHARED_CONTEXTS } from '../state/names.ts';
import { configFile } from '../system/config.ts';
import type { CustomCommand } from '../system/config-schema.ts';
import type { Problem } from '../system/errors.ts';
import { LIST_COMMANDS } from './chrome/lists.ts';
import { CONSOLE_COMMANDS } from './overlays/console.ts';
import { HISTORY_COMMANDS } from './overlays/history.ts';

/** In the order in which help and docs/keys.md list them. */
// biome-ignore format: one line for each kind
export const builtInCommands = (views: readonly ViewWithCommands[]): Command[] => [
  ADD_COMMANDS, SUBTASK_COMMANDS, STATUS_COMMANDS, MODIFY_COMMANDS, POSTPONE_COMMANDS, LINK_COMMANDS, EDITOR_COMMANDS, MOVE_COMMANDS,
  UNDO_COMMANDS, DAY_PLAN_COMMANDS, HISTORY_COMMANDS, SELECTION_COMMANDS, FILTER_COMMANDS, SAVED_FILTER_COMMANDS,
  navigationCommands(views), FIND_COMMANDS, STAGE_COMMANDS, CONSOLE_COMMANDS,
  ...views.map(({ commands }) => commands),
  CANVAS_COMMANDS, PLAN_COMMANDS, EGT_COMMANDS, ENVIRONMENT_COMMANDS,
  REVIEW_COMMANDS, DETAILS_COMMANDS, MODAL_COMMANDS, LIST_COMMANDS, PANE_COMMANDS, RENAME_COMMANDS,
  HELP_COMMANDS, SHELL_COMMANDS, GENERAL_COMMANDS, TEXT_INPUT_COMMANDS,
  PROMPT_EDITOR_COMMANDS,
].flat();

/** These came after the first release, so a user's command may have had the name first, and keeps it. */
// biome-ignore format: a name on each line would be long
const NEWER_NAMES: readonly CommandName[] = [
  'ShowHistory', 'GoToChangedTask', 'UndoSelectedStep', 'InsertLineBreak',
  'ShowToday', 'PlanToday', 'PlanTomorrow', 'Unplan', 'CatchUp', 'Postpone', 'Find', 'ShowNextTask', 'ShowPrevTask',
  'ToggleSidebars', 'ToggleUnlinked', 'InsertCurrentValues', 'EditInput', 'TypeDate',
  'AddSubtask', 'ToggleSubtasks', 'FoldTask', 'UnfoldTask', 'ToggleTimesheet', 'StartReview', 'MarkReviewed',
  'RenameProject', 'RenameTag', 'EditNotes', 'EditList', 'RunShell',
];

/** All commands by name. A custom one may not take any other name that is in use. */
export function commandsWith(
  views: readonly ViewWithCommands[],
  custom: readonly CustomCommand[],
  extensions: readonly string[],
): { commands: ReadonlyMap<string, Command>; clashes: Problem[] } {
  const commands = new Map(builtInCommands(views).map((command) => [command.name, command]));
  const clashes: Problem[] = [];
  const free = new Set<string>(NEWER_NAMES);
  for (const command of customCommands(custom)) {
    if (commands.has(command.name) && !free.delete(command.name))
      clashes.push({ file: configFile(), message: `commands: the name ${command.name} is taken` });
    else commands.set(command.name, command);
  }
  for (const command of views.flatMap((view) => view.extensionCommands?.(extensions) ?? []))
    if (!commands.has(command.name)) commands.set(command.name, command);
  return { commands, clashes };
}

export function catalogueOf(views: readonly ViewWithCommands[], commands: Iterable<Command>): Catalogue {
  const [global, ...others] = SHARED_CONTEXTS;
  return {
    contexts: [global, ...views.map(({ context }) => context), ...others],
    commands: new Map([...commands].map(({ name, argument }) => [name, argument !== undefined])),
  };
}
