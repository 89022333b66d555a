import type { ViewName, Views } from './view.ts';

// The names of commands and keymap contexts, as types, so that a misspelt one does not compile.

// biome-ignore format: a name on each line would fill two screens
type SharedCommandName =
  | 'Add' | 'Log' | 'Duplicate' | 'NextDestination' | 'Done' | 'Delete' | 'Reopen' | 'ToggleStart' | 'Purge'
  | 'Modify' | 'Annotate' | 'Denotate' | 'Append' | 'Prepend' | 'EditTags' | 'SetProject' | 'SetDue' | 'SetWait'
  | 'SetScheduled' | 'CyclePriority' | 'Repeat' | 'PickLinkEnd' | 'PickDependency' | 'Edit' | 'MoveToSource' | 'Undo'
  | 'Redo' | 'ToggleMark' | 'MarkRange' | 'MarkAll' | 'Yank' | 'OpenLink' | 'FocusSearch' | 'OpenDropdown'
  | 'FilterStatus' | 'FilterPriority' | 'FilterDue' | 'Clear' | 'ClearProject' | 'ClearTags' | 'ClearSearch'
  | 'PickReport' | 'PickContext' | 'PickFilter' | 'SaveFilter' | 'ForgetFilter' | 'NextView' | 'PrevView'
  | 'TogglePreview' | 'JumpToId' | 'ToggleStaging' | 'OpenConsole' | 'ApplyStage' | 'DropStaged' | 'CopyScript'
  | 'SaveScript' | 'OpenCanvas' | 'Assign' | 'Estimate' | 'ToggleHold' | 'ToggleMilestone' | 'MoveUp' | 'MoveDown'
  | 'OpenProject' | 'ToggleLogEntry' | 'AddLogLine' | 'AddCommits' | 'AnnotateProject' | 'EditProject' | 'OpenShell'
  | 'Promote' | 'ToggleArchived' | 'StartEnvironment' | 'PickEnvironment' | 'StopEnvironment' | 'EditEnvironment'
  | 'NewEnvironment' | 'OpenSelectedTask' | 'OpenForm' | 'EditField' | 'ResetField' | 'SaveModal' | 'CloseModal'
  | 'ScrollLeft' | 'ScrollRight' | 'SelectNextRow' | 'SelectPrevRow' | 'SelectFirstRow' | 'SelectLastRow'
  | 'HalfPageDown' | 'HalfPageUp' | 'PageDown' | 'PageUp' | 'SelectTopRow' | 'SelectMiddleRow' | 'SelectBottomRow'
  | 'FocusNextPane' | 'FocusPrevPane' | 'FocusLeft' | 'FocusRight' | 'FocusUp' | 'FocusDown' | 'FocusTable' | 'Fold'
  | 'Unfold' | 'ToggleTag' | 'SelectNextColumn' | 'SelectPrevColumn' | 'Help' | 'OpenPalette' | 'Reload' | 'Sync'
  | 'Task' | 'ShowLog' | 'ShowProblems' | 'Suspend' | 'Quit' | 'Submit' | 'CancelInput' | 'Complete' | 'CompletePrev'
  | 'InputPrev' | 'InputNext' | 'CursorLeft' | 'CursorRight' | 'CursorWordLeft' | 'CursorWordRight' | 'CursorStart'
  | 'CursorEnd' | 'DeleteBackward' | 'DeleteForward' | 'KillWordBackward' | 'KillWordForward' | 'KillToBlank'
  | 'KillToStart' | 'KillToEnd' | 'PasteKilled' | 'Transpose' | 'InsertCurrentValues' | 'EditInput' | 'TypeDate'
  | 'ShowHistory' | 'GoToChangedTask' | 'UndoSelectedStep' | 'InsertLineBreak'
  | 'PlanToday' | 'PlanTomorrow' | 'Unplan' | 'Postpone' | 'Find' | 'ShowNextTask' | 'ShowPrevTask'
  | 'ToggleSidebars' | 'AddSubtask' | 'EditNotes' | 'EditList'
  | 'StartReview' | 'MarkReviewed' | 'RenameProject' | 'RenameTag' | 'RunShell';

export type CommandName = SharedCommandName | Views[ViewName]['command'];

export interface CommandCall {
  readonly command: CommandName;
  readonly argument?: string;
  readonly count?: number;
}

// biome-ignore format: as above
export const SHARED_CONTEXTS = [
  'Global', 'TableHeaders', 'SidebarProjects', 'SidebarTags', 'FilterBar', 'TextInput', 'Modal', 'ProjectPage',
  'Console', 'History', 'DatePicker', 'Details', 'Page', 'Review',
] as const;

export type ContextName = (typeof SHARED_CONTEXTS)[number] | Views[ViewName]['context'];
