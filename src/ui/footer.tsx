import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { App } from '../commands/command.ts';
import { continuationsOf, hintsOf } from '../commands/discovery.ts';
import { formatKeys } from '../keymap/chord.ts';
import type { State } from '../state/state.ts';
import { continuationLines, footerLines } from '../state/views/footer.ts';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';

export function Footer({ app, state }: { readonly app: App; readonly state: State }): ReactNode {
  const { columns, rows } = state.size;
  const lines = footerLines(state, hintsOf(app, state));
  const following = continuationLines(continuationsOf(app, state), columns - 2);
  const popupHeight = Math.min(following.length + 2, rows - 2);
  return (
    <>
      {following.length > 0 && (
        <Pane
          area={{ x: 0, y: rows - 1 - popupHeight, width: columns, height: popupHeight }}
          title={`${formatKeys(state.pending.keys)} …`}
          lines={following}
          focused
          opaque
        />
      )}
      <Box position="absolute" top={rows - lines.length} width={columns} flexDirection="column">
        <Lines lines={lines} width={columns} height={lines.length} opaque />
      </Box>
    </>
  );
}
