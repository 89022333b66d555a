import './node20.ts';
import { PassThrough, Writable } from 'node:stream';
import chalk from 'chalk';
import { render } from 'ink';
import { type ComponentProps, type ReactNode, useSyncExternalStore } from 'react';
import type { App } from '../commands/command.ts';
import { derive, type State } from '../state/state.ts';
import type { Store } from '../state/store.ts';
import { Screen } from './screen.tsx';
import { finished, themeOf } from './theme.ts';

const themeIn = derive(
  (state) => [state.config],
  (config) => themeOf(config, process.env),
);

/** However many keys arrive at once, they make one frame, so frames are dropped and keys are not. */
function onEachFrame(store: Store, redraw: () => void): () => void {
  let next: NodeJS.Immediate | undefined;
  const unsubscribe = store.subscribe(() => {
    next ??= setImmediate(() => {
      next = undefined;
      redraw();
    });
  });
  return () => {
    unsubscribe();
    clearImmediate(next);
  };
}

type Root = (props: ComponentProps<typeof Screen>) => ReactNode;

/** Draws the app after each change. Ink gets streams of its own: it never sees a key, and hands over whole frames. */
export function mount(app: App, draw: (frame: string) => void, Root: Root = Screen): () => void {
  const { store } = app;
  // The theme decides how many colours are used.
  chalk.level = 3;
  const stdout = new Writable({
    decodeStrings: false,
    write(frame: string, _encoding, done) {
      if (frame !== '') draw(finished(frame, themeIn(store.state)));
      done();
    },
  });
  const stdin = Object.assign(new PassThrough(), {
    isTTY: true,
    setRawMode: () => stdin,
    ref: () => stdin,
    unref: () => stdin,
  });
  const subscribe = (redraw: () => void): (() => void) => onEachFrame(store, redraw);
  const current = (): State => store.state;
  function Live(): ReactNode {
    const state = useSyncExternalStore(subscribe, current);
    Object.assign(stdout, state.size);
    return <Root app={app} state={state} theme={themeIn(state)} />;
  }
  Object.assign(stdout, store.state.size);
  const ink = render(<Live />, {
    stdout,
    stdin,
    debug: true,
    interactive: false,
    patchConsole: false,
    exitOnCtrlC: false,
    isScreenReaderEnabled: false,
  });
  return () => ink.unmount();
}
