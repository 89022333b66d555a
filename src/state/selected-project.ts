import { projectsOf } from '../services/board.ts';
import type { Project } from '../sources/source.ts';
import { selectedTask } from './cursor.ts';
import type { State } from './state.ts';

/** The project of the open page, else the sidebar's, else that of the task under the cursor. */
export function selectedProjectName(state: State): string | undefined {
  const [onPage] = state.overlays.flatMap((overlay) =>
    overlay.kind === 'page' && overlay.subject.of === 'project' ? overlay.subject.name : [],
  );
  return (
    onPage ?? (state.filters.project || (state.focus === 'main' ? selectedTask(state)?.fields.project : undefined))
  );
}

/** The selected project, if it has a file of its own. */
export function selectedProject(state: State): Project | undefined {
  const selected = selectedProjectName(state);
  const matches = projectsOf(state).filter(({ name }) => name === selected);
  return matches.find(({ page }) => page) ?? matches[0];
}
