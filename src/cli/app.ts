import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { stagedSummaries } from '../services/stage.ts';
import { reportsIn } from '../state/rows.ts';
import { logBug } from '../system/bug-log.ts';
import { stopDisposableRuns } from '../system/process.ts';
import { Terminal } from '../system/terminal.ts';
import { printable } from '../text/printable.ts';
import { loadLayoutEngine } from '../ui/yoga.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { openSession, type Session } from './session.ts';
import { keymapOption, targetOf } from './target.ts';

/** Keys typed at once are kept until there are rows for them to act on, but no longer than this. */
const TYPE_AHEAD_WAIT_MS = 700;

/** Ends the app in good order, however the end comes: queued writes first, then the terminal, then what went wrong. */
function ending(terminal: Terminal, sessionOf: () => Session | undefined): (code: number, reason?: string) => void {
  let isEnding = false;
  return async (code, reason) => {
    const app = sessionOf()?.app;
    const isImpatient = isEnding && code === 0;
    if (isEnding && !isImpatient) return;
    isEnding = true;
    const since = Date.now();
    if (app && !isImpatient) {
      if (app.store.state.queued.length > 0) app.store.say('Finishing the queued edits; quit again to leave them');
      await app.writer.idle();
      await Promise.all([app.persisted.idle(), app.journal.idle()]);
    }
    // An error from here on would come back to this function, which has nothing more to do: ptui would hang.
    process.removeAllListeners('uncaughtException');
    terminal.release();
    stopDisposableRuns();
    const { queued = [], messages } = app?.store.state ?? {};
    const isKept = app?.journal.isKept === true;
    const complaints = [
      ...(reason ? [reason] : []),
      ...(app ? stagedSummaries(app.store.state) : []).map(
        (summary) => `Staged and not written${isKept ? ', kept for the next start' : ''}: ${summary}`,
      ),
      ...queued.map(({ step }) => `${isKept ? 'Left for the next start' : 'May not have been written'}: ${step.label}`),
      ...(messages?.log ?? []).flatMap(({ kind, at, text }) =>
        kind === 'error' && at >= since ? `Not written: ${text}` : [],
      ),
    ];
    process.stderr.on('error', () => undefined);
    for (const complaint of complaints) process.stderr.write(`ptui: ${printable(complaint)}\n`);
    process.exit(code || Number(complaints.length > 0));
  };
}

export async function run(invocation: Invocation): Promise<number> {
  const target = targetOf(invocation);
  const keymap = keymapOption(invocation);
  const report = invocation.text('report');
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new Error('the full-screen app needs a terminal; for scripts and pipes, use `ptui export`');
  }
  if (invocation.flag('demo')) {
    if (target.paths.length > 0) throw new UsageError('--demo takes no PATH');
    await (await import('./demo/demo.ts')).enterDemo();
  }
  const terminal = new Terminal();
  let session: Session | undefined;
  const end = ending(terminal, () => session);
  for (const signal of ['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT'] as const) {
    const isFromKeyboard = signal === 'SIGINT' || signal === 'SIGQUIT';
    process.on(signal, () => (isFromKeyboard && terminal.isLent) || end(128 + constants.signals[signal]));
  }
  process.on('uncaughtException', (error) => end(1, logBug(error)));

  let typedAhead: string | undefined = '';
  const onText = (text: string): void => {
    if (typedAhead === undefined) session?.keyboard.feed(text);
    else typedAhead += text;
  };
  let onDrawn = (): void => undefined;
  const firstFrame = new Promise<void>((resolve) => {
    onDrawn = resolve;
  });
  terminal.open(onText, (size) => session?.app.store.set({ size }));
  [session] = await Promise.all([
    openSession({ ...target, keymap, report, view: invocation.text('view'), firstFrame }, terminal, terminal.size, () =>
      end(0),
    ),
    loadLayoutEngine(),
  ]);
  const { app, loaded, keyboard } = session;
  const { mount } = await import('../ui/mount.tsx');
  app.store.set({ size: terminal.size });
  mount(app, (frame) => {
    terminal.setMouse(app.store.state.config.mouse);
    terminal.draw(frame);
  });
  onDrawn();

  await Promise.race([
    loaded,
    setTimeout(app.store.state.sources.some(({ content }) => content.taskrc) ? 0 : TYPE_AHEAD_WAIT_MS),
  ]);
  const typed = typedAhead;
  typedAhead = undefined;
  keyboard.feed(typed);
  await loaded;
  // By default V8 lets the garbage of many frames grow to several times the live heap before it collects.
  (await import('node:v8')).setFlagsFromString('--heap-growing-percent=30');
  const names = reportsIn(app.store.state).map(({ name }) => name);
  if (report !== undefined && !names.includes(report))
    end(2, `there is no report “${report}”; the reports are ${names.join(', ')}`);
  return new Promise(() => undefined);
}
