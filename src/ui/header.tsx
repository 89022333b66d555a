import { Spinner } from '@inkjs/ui';
import { Box } from 'ink';
import type { ReactNode } from 'react';
import { layoutOf } from '../state/layout.ts';
import type { State } from '../state/state.ts';
import { muted } from '../state/text.ts';
import { activityOf, bannerLine, headerLine } from '../state/views/chrome.ts';
import { Lines } from './lines.tsx';

export function Header({ state }: { readonly state: State }): ReactNode {
  const { columns } = state.size;
  const activity = activityOf(state);
  const activityWidth = activity ? Math.min(activity.length + 3, columns >> 1) : 0;
  return (
    <Box position="absolute" width={columns} flexDirection="column">
      <Box height={1}>
        <Lines lines={[headerLine(state, columns - activityWidth)]} width={columns - activityWidth} />
        {activity && (
          <Box width={activityWidth} columnGap={1}>
            <Spinner />
            <Lines lines={[[muted(activity)]]} width={activityWidth - 2} />
          </Box>
        )}
      </Box>
      {layoutOf(state).banner && <Lines lines={[bannerLine(state)]} width={columns} />}
    </Box>
  );
}
