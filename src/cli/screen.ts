import { constants } from 'node:os';
import type { App } from '../commands/command.ts';
import { stagedSummaries } from '../services/stage.ts';
import { logBug } from '../system/bug-log.ts';
import { stopDisposableRuns } from '../system/process.ts';
import { Terminal } from '../system/terminal.ts';
import { warn } from './output.ts';

// The real terminal's part in a run, for the app and for `ptui-task capture`.

export const hasTerminal = (): boolean => process.stdin.isTTY === true && process.stdout.isTTY === true;

interface Owner {
  /** Nothing until it has been put together. */
  app(): App | undefined;
  /** Called before the last writes are waited for. */
  onEnding?(): void;
  /** Called once the terminal is back as it was, so that what it prints stays. */
  onReleased?(): Promise<void>;
}

export interface OpenScreen {
  readonly terminal: Terminal;
  end(code: number, reason?: string): void;
  /** Keys are kept until this is called. */
  sendKeysTo(feed: (text: string) => void): void;
}

/** Ends the run in good order, however the end comes: queued writes first, then the terminal, then what went wrong. */
function ending(terminal: Terminal, owner: Owner): OpenScreen['end'] {
  let isEnding = false;
  return async (code, reason) => {
    const app = owner.app();
    const isImpatient = isEnding && code === 0;
    if (isEnding && !isImpatient) return;
    isEnding = true;
    const since = Date.now();
    if (app && !isImpatient) {
      owner.onEnding?.();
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
    if (owner.onReleased && !isImpatient) await owner.onReleased();
    for (const complaint of complaints) warn(complaint);
    process.exit(code || Number(complaints.length > 0));
  };
}

/** Takes the terminal, and gives it back at a signal or a bug. */
export function openScreen(owner: Owner): OpenScreen {
  const terminal = new Terminal();
  const end = ending(terminal, owner);
  for (const signal of ['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT'] as const) {
    const isFromKeyboard = signal === 'SIGINT' || signal === 'SIGQUIT';
    process.on(signal, () => (isFromKeyboard && terminal.isLent) || end(128 + constants.signals[signal]));
  }
  process.on('uncaughtException', (error) => end(1, logBug(error)));
  let typedAhead = '';
  let onText = (text: string): void => {
    typedAhead += text;
  };
  terminal.open(
    (text) => onText(text),
    (size) => owner.app()?.store.set({ size }),
  );
  return {
    terminal,
    end,
    sendKeysTo(feed) {
      onText = feed;
      feed(typedAhead);
    },
  };
}
