import { beforeEach, vi } from 'vitest';
import { listingOf, markedTasks, selectedTask } from '../../src/state/cursor.ts';
import { layoutOf } from '../../src/state/layout.ts';
import { widthOf } from '../../src/text/width.ts';
import { headerLine } from '../../src/views/chrome/header.ts';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';

export const [ENTER, ESC, LEFT, RIGHT, DOWN] = ['\r', '\x1b', '\x1b[D', '\x1b[C', '\x1b[B'];
export const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) - 96);

export const textOf = (line) => line.map(({ text }) => text).join('');
export const planOf = (...tasks) => tasks.map((task) => `^[ ] ${task}\n`).join('');
export const FIVE = { 'project.txt': planOf('ant', 'bee', 'cat', 'dog', 'eel') };

const namesOf = (tasks) => tasks.map(({ fields }) => fields.description);

/** The app on these files, with no program on PATH. `paths` are names in the scratch HOME. */
export async function opened(files = FIVE, { paths = [], ...options } = {}) {
  const home = scratch(files);
  home.only();
  const session = await inProcess(home, { taskwarrior: false, paths: paths.map((it) => home.path(it)), ...options });
  const { app, press, settle } = session;
  const state = () => app.store.state;
  const lines = () => state().view.render(state()).lines.map(textOf);
  const clickAt = (x, y) => press(`\x1b[<0;${x + 1};${y + 1}M`);
  const clickPane = (x, y) => clickAt(layoutOf(state()).main.x + 1 + x, layoutOf(state()).main.y + 1 + y);
  return {
    home,
    app,
    press,
    settle,
    state,
    lines,
    clickAt,
    clickPane,
    pane: () => lines().join('\n'),
    footnote: () => textOf(state().view.render(state()).footnote),
    listed: () => namesOf(listingOf(state()).tasks),
    marked: () => namesOf(markedTasks(state()).all),
    selected: () => selectedTask(state())?.fields.description,
    said: () => state().messages.current?.text,
    overlay: () => state().overlays.at(-1),
    run: (command, argument = undefined) => app.dispatch({ command, argument }),
    /** Clicks where the main pane first shows this text. */
    click(text) {
      const y = lines().findIndex((line) => line.includes(text));
      if (y < 0) throw new Error(`The pane does not show ${text}:\n${lines().join('\n')}`);
      clickPane(widthOf(lines()[y].split(text)[0]), y);
    },
    clickTab: (name) => clickAt(textOf(headerLine(state(), state().size.columns)).indexOf(name), 0),
    /** Changes a file as another program would. */
    async rewrite(name, text) {
      home.write(name, text);
      await app.loader.refresh();
    },
  };
}

/** Sets the date for each test of a file. Timers stay real. */
export function todayIs(instant) {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['Date'], now: instant });
    return () => vi.useRealTimers();
  });
}
