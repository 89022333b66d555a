import type { ReactNode } from 'react';
import type { App } from '../commands/command.ts';
import type { Hint } from '../commands/help.ts';
import { continuationsOf } from '../commands/help.ts';
import { formatKeys } from '../keymap/chord.ts';
import type { State } from '../state/state.ts';
import { continuationLines, footerLines } from '../views/chrome/footer.ts';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';

interface Props {
  readonly app: App;
  readonly state: State;
  readonly hints: readonly Hint[];
}

export function Footer({ app, state, hints }: Props): ReactNode {
  const { columns, rows } = state.size;
  const lines = footerLines(state, hints);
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
      <Lines lines={lines} x={0} y={rows - lines.length} width={columns} opaque />
    </>
  );
}
