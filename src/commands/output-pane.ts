import type { Overlay, Page } from '../state/overlay.ts';
import { reasonOf } from '../system/errors.ts';
import type { RunResult } from '../system/process.ts';
import { type Line, muted, span } from '../text/lines.ts';
import { outputLines } from '../text/program-output.ts';
import type { App } from './command.ts';

/** Shows what a program prints in a page that scrolls. Closing the page stops a program that is still running. */
export async function runIntoPane(
  { store }: App,
  title: string,
  run: (signal: AbortSignal) => Promise<RunResult>,
): Promise<void> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const pageOf = (lines: readonly Line[]): Page => ({
    kind: 'page',
    subject: { of: 'output', title, lines, cancel },
    top: 0,
  });
  store.open(pageOf([[muted('Running… Closing this cancels it.')]]));
  const lines = await run(controller.signal).then(
    ({ stdout, stderr, exitCode }) => [
      ...outputLines(stdout + stderr || '(no output)'),
      ...(exitCode === 0 ? [] : [[span(`✗ exit code ${exitCode}`, 'danger')]]),
    ],
    (error) => [[span(`✗ ${reasonOf(error)}`, 'danger')]],
  );
  const isOwnPage = (overlay: Overlay): boolean =>
    overlay.kind === 'page' && overlay.subject.of === 'output' && overlay.subject.cancel === cancel;
  store.set({ overlays: store.state.overlays.map((overlay) => (isOwnPage(overlay) ? pageOf(lines) : overlay)) });
}
