import { scopeOf } from '../../services/board.ts';
import { inner, layoutOf } from '../../state/layout.ts';
import type { Page, Subject } from '../../state/overlay.ts';
import { selectedProject } from '../../state/selected-project.ts';
import type { State } from '../../state/state.ts';
import { derive } from '../../state/state.ts';
import { type Line, muted } from '../../text/lines.ts';
import { logPage } from './log-page.ts';
import { projectPage } from './project-page.ts';
import { taskPage } from './task-page.ts';

export interface PageContent {
  readonly title: string;
  readonly lines: readonly Line[];
}

function contentOf(state: State, subject: Subject): PageContent {
  const width = inner(layoutOf(state).modal).width - 2;
  switch (subject.of) {
    case 'task': {
      const task = scopeOf(state).board.find(subject.uuid);
      const { review } = subject;
      const progress = review ? `Review ${review.index + 1} of ${review.uuids.length} · ` : '';
      return {
        title: `${progress}Task ${task?.id ?? ''}`.trim(),
        lines: task
          ? taskPage(state, task, width)
          : [[muted(state.sources.some(({ loading }) => loading) ? 'Reading…' : 'The task has been removed.')]],
      };
    }
    case 'project': {
      const project = selectedProject(state);
      return {
        title: subject.name,
        lines: project ? projectPage(project, state.now, width) : [[muted('The project is gone.')]],
      };
    }
    case 'log':
      return { title: 'Command log', lines: logPage(state, width) };
    case 'output':
      return subject;
  }
}

const topPage = ({ overlays }: State): Page | undefined => overlays.findLast((overlay) => overlay.kind === 'page');

/** Scrolling a page does not build it again. */
const builder = derive(
  (state) => [
    topPage(state)?.subject,
    scopeOf(state),
    state.size,
    state.messages.log,
    state.time,
    state.sources,
    state.history,
  ],
  (subject, ..._others: unknown[]) => {
    let content: PageContent | undefined;
    return (state: State): PageContent => {
      content ??= subject ? contentOf(state, subject) : { title: '', lines: [] };
      return content;
    };
  },
);

export const pageContent = (state: State): PageContent => builder(state)(state);
