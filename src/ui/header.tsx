import { Spinner, StatusMessage } from '@inkjs/ui';
import { Box } from 'ink';
import type { ReactNode } from 'react';
import { layoutOf } from '../state/layout.ts';
import type { State } from '../state/state.ts';
import { lineWidth } from '../text/lines.ts';
import { printable } from '../text/printable.ts';
import { activityOf, bannerOf, headerLine, spinnerWidth } from '../views/chrome/header.ts';
import { Lines } from './lines.tsx';

function Banner({ state }: { readonly state: State }): ReactNode {
  const { problem, more } = bannerOf(state);
  return (
    <Box height={1} paddingLeft={1} overflow="hidden">
      <Box width={Math.max(1, state.size.columns - 1 - lineWidth(more))} flexDirection="column">
        <StatusMessage variant="error">{printable(problem.slice(0, 1000))}</StatusMessage>
      </Box>
      <Lines lines={[more]} width={lineWidth(more)} />
    </Box>
  );
}

export function Header({ state }: { readonly state: State }): ReactNode {
  const { columns } = state.size;
  const activity = activityOf(state);
  const activityWidth = spinnerWidth(state);
  return (
    <Box position="absolute" width={columns} flexDirection="column">
      <Box height={1}>
        <Lines lines={[headerLine(state, columns - activityWidth)]} width={columns - activityWidth} />
        {activity && <Spinner label={printable(activity).slice(0, activityWidth - 2)} />}
      </Box>
      {layoutOf(state).banner && <Banner state={state} />}
    </Box>
  );
}
