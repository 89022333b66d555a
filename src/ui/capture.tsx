import { Box } from 'ink';
import type { ComponentProps, ReactNode } from 'react';
import { hintsOf } from '../commands/help.ts';
import { openOverlay } from '../state/state.ts';
import { footerLines } from '../views/chrome/footer.ts';
import { captureLines } from '../views/overlays/capture.ts';
import { Field } from './field.tsx';
import { ThemeContext } from './ink-theme.ts';
import { Lines } from './lines.tsx';
import type { Screen } from './screen.tsx';

/** A blank row parts the footer from the rest, where there is room for one. */
const ROOMY_ROWS = 6;

/** The screen of `ptui-task capture`. */
export function Capture({ app, state, theme }: ComponentProps<typeof Screen>): ReactNode {
  const { columns, rows } = state.size;
  const prompt = openOverlay(state, 'prompt');
  const footer = footerLines(state, hintsOf(app, state));
  const body = captureLines(state, rows - footer.length);
  const hasGap = rows >= ROOMY_ROWS && body.length + footer.length < rows;
  return (
    <ThemeContext value={theme}>
      <Box width={columns} height={rows}>
        <Lines lines={[...body, ...(hasGap ? [[]] : []), ...footer].slice(0, rows)} x={0} y={0} width={columns} />
        {prompt && <Field field={prompt} x={1} y={Math.min(1, rows - 1)} width={columns - 2} />}
      </Box>
    </ThemeContext>
  );
}
