import { ThemeProvider } from '@inkjs/ui';
import { Box, Text } from 'ink';
import { memo, type ReactNode } from 'react';
import type { App } from '../commands/command.ts';
import { hintsOf } from '../commands/help.ts';
import { selectedTask } from '../state/cursor.ts';
import { isInSidebar, layoutOf, SMALLEST_SIZE } from '../state/layout.ts';
import type { State } from '../state/state.ts';
import { indented } from '../text/lines.ts';
import { filterBar, filterPrompt, scopeNote } from '../views/chrome/filter-bar.ts';
import { projectLines, tagLines } from '../views/chrome/sidebars.ts';
import { taskPage } from '../views/overlays/task-page.ts';
import { Boundary } from './boundary.tsx';
import { Footer } from './footer.tsx';
import { Header } from './header.tsx';
import { ThemeContext, widgetTheme } from './ink-theme.ts';
import { isPopup, Overlays } from './overlays.tsx';
import { Pane } from './pane.tsx';
import { dimmed, type Theme } from './theme.ts';

interface Props {
  readonly state: State;
}

function Sidebars({ state }: Props): ReactNode {
  const { projects, tags } = layoutOf(state);
  const focus = state.overlays.length === 0 ? state.focus : undefined;
  return (
    <>
      {projects && <Pane area={projects} title="Projects" focused={focus === 'projects'} lines={projectLines(state)} />}
      {tags && <Pane area={tags} title="Tags" focused={focus === 'tags'} lines={tagLines(state)} />}
    </>
  );
}

function differOnlyInCursor({ state: before }: Props, { state: after }: Props): boolean {
  let name: keyof State;
  for (name in after) if (name !== 'cursor' && before[name] !== after[name]) return false;
  return true;
}

// Moving the cursor is by far the commonest frame, and these parts do not show it.
const SteadyHeader = memo(Header, differOnlyInCursor);
const SteadySidebars = memo(Sidebars, differOnlyInCursor);
const SteadyFooter = memo(
  Footer,
  (before, after) =>
    differOnlyInCursor(before, after) &&
    before.hints.length === after.hints.length &&
    before.hints.every(({ label }, index) => label === after.hints[index]?.label),
);

function Bottom({ app, state }: Props & { readonly app: App }): ReactNode {
  return <SteadyFooter app={app} state={state} hints={hintsOf(app, state)} />;
}

function Main({ state }: Props): ReactNode {
  const { left, right } = filterBar(state);
  const isFocused = state.overlays.length === 0 ? !isInSidebar(state) : filterPrompt(state) !== undefined;
  return (
    <Pane
      area={layoutOf(state).main}
      title={left}
      corner={right}
      note={scopeNote(state)}
      focused={isFocused}
      {...state.view.render(state)}
    />
  );
}

function Preview({ state }: Props): ReactNode {
  const { preview, main } = layoutOf(state);
  const task = preview && selectedTask(state);
  const lines = task ? indented(taskPage(state, task, preview.width - 4, preview.x > main.x ? 'beside' : 'below')) : [];
  return preview && <Pane area={preview} title="Preview" lines={lines} />;
}

export function Screen({ app, state, theme }: Props & { readonly app: App; readonly theme: Theme }): ReactNode {
  const { columns, rows } = state.size;
  if (columns < SMALLEST_SIZE.columns || rows < SMALLEST_SIZE.rows)
    return (
      <Box width={columns} height={rows}>
        <Text wrap="truncate">{`Needs ${SMALLEST_SIZE.columns}×${SMALLEST_SIZE.rows}`}</Text>
      </Box>
    );
  const attempt = `${state.view.name} ${state.overlays.length} ${state.now}`;
  const behind = state.overlays.some(isPopup) ? dimmed(theme) : theme;
  const parts = {
    header: <SteadyHeader state={state} />,
    sidebars: <SteadySidebars state={state} />,
    main: <Main state={state} />,
    preview: state.panes.showsPreview && <Preview state={state} />,
    overlays: state.overlays.length > 0 && <Overlays state={state} />,
    footer: <Bottom app={app} state={state} />,
  };
  return (
    <ThemeContext value={theme}>
      <ThemeProvider theme={widgetTheme(theme)}>
        <Box width={columns} height={rows}>
          {Object.entries(parts).map(
            ([name, part]) =>
              part && (
                <Boundary key={name} attempt={attempt}>
                  <ThemeContext value={name === 'overlays' || name === 'footer' ? theme : behind}>{part}</ThemeContext>
                </Boundary>
              ),
          )}
        </Box>
      </ThemeProvider>
    </ThemeContext>
  );
}
