import type { ReactNode } from 'react';
import type { App } from '../commands/command.ts';
import { continuationsOf, type Hint } from '../commands/help.ts';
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
  const popup = { x: 0, y: rows - 1 - popupHeight, width: columns, height: popupHeight };
  const title = `${formatKeys(state.pending.keys)} …`;
  return (
    <>
      {following.length > 0 && <Pane area={popup} title={title} lines={following} focused opaque />}
      <Lines lines={lines} x={0} y={rows - lines.length} width={columns} opaque />
    </>
  );
}
