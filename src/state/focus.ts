import { formatKeys } from '../keymap/chord.ts';
import { type Keymap, keysFor } from '../keymap/stack.ts';
import type { CommandName, ContextName } from './names.ts';
import type { Overlay } from './overlay.ts';
import type { Focus, State } from './state.ts';

const OF_FOCUS: Readonly<Record<Exclude<Focus, 'main'>, ContextName>> = {
  headers: 'TableHeaders',
  dropdowns: 'FilterBar',
  projects: 'SidebarProjects',
  tags: 'SidebarTags',
};

function contextOfOverlay(overlay: Overlay, keymap: Keymap): ContextName {
  switch (overlay.kind) {
    case 'prompt':
    case 'picker':
      return 'TextInput';
    case 'console':
      return 'Console';
    case 'history':
      return 'History';
    case 'date':
      return 'DatePicker';
    case 'page': {
      if (overlay.subject.of === 'project') return 'ProjectPage';
      if (overlay.subject.of === 'task' && overlay.subject.review) return 'Review';
      const context = overlay.subject.of === 'task' ? 'Details' : 'Page';
      return keymap.isOff(context) ? 'Modal' : context;
    }
    case 'form':
    case 'question':
      return 'Modal';
  }
}

export function activeContext({ overlays, focus, view, keymap }: State): ContextName {
  const overlay = overlays.at(-1);
  return overlay ? contextOfOverlay(overlay, keymap) : focus === 'main' ? view.context : OF_FOCUS[focus];
}

/** Whether the keys go to a page on which the task commands work. */
export const isInDetails = (state: State): boolean => ['Details', 'Review'].includes(activeContext(state));

/** What to press for a command, by the live keymap; its name in the palette if no key runs it. */
export function keyFor(state: State, command: CommandName, context: ContextName = state.view.context): string {
  const [keys] = keysFor(state.keymap, context, command);
  return keys ? formatKeys(keys) : `:${command}`;
}
