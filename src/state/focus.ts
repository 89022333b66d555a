import { formatKeys } from '../keymap/chord.ts';
import type { Context } from '../keymap/context.ts';
import { keysFor } from '../keymap/stack.ts';
import type { Overlay } from './overlay.ts';
import type { Focus, State, View } from './state.ts';

const OF_VIEW: Readonly<Record<View, Context>> = {
  tasks: 'Table',
  graph: 'Graph',
  plan: 'Plan',
  calendar: 'Calendar',
  time: 'Time',
  charts: 'Charts',
};

const OF_FOCUS: Readonly<Record<Exclude<Focus, 'main'>, Context>> = {
  headers: 'TableHeaders',
  dropdowns: 'FilterBar',
  projects: 'SidebarProjects',
  tags: 'SidebarTags',
};

function contextOfOverlay(overlay: Overlay): Context {
  switch (overlay.kind) {
    case 'prompt':
    case 'picker':
      return 'TextInput';
    case 'console':
      return 'Console';
    case 'date':
      return 'DatePicker';
    case 'page':
      return overlay.subject.of === 'project' ? 'ProjectPage' : 'Modal';
    case 'form':
    case 'question':
      return 'Modal';
  }
}

export function activeContext({ overlays, focus, view }: State): Context {
  const overlay = overlays.at(-1);
  return overlay ? contextOfOverlay(overlay) : focus === 'main' ? OF_VIEW[view] : OF_FOCUS[focus];
}

/** What to press for a command, by the live keymap; its name in the palette if no key runs it. */
export function keyFor(state: State, command: string, context: Context = OF_VIEW[state.view]): string {
  const [keys] = keysFor(state.keymap, context, command);
  return keys ? formatKeys(keys) : `:${command}`;
}
