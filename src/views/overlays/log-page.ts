import { clockTime, pad } from '../../model/dates.ts';
import { shellQuote } from '../../query/task-commands.ts';
import { wholeText } from '../../services/store.ts';
import type { State } from '../../state/state.ts';
import { commandLog } from '../../system/process.ts';
import { type Line, muted, wrapped } from '../../text/lines.ts';

/** Every program that was run and every message, newest first. */
export function logPage({ messages }: State, width: number): Line[] {
  const stamp = (at: number): string => `${clockTime(at)}:${pad(new Date(at).getSeconds())}`;
  const runs = commandLog().map(({ at, argv, input, result }) => {
    // The overrides are the same on nearly every call, and would bury what differs.
    const overrides = argv.filter((arg) => arg.startsWith('rc.'));
    const words = argv.filter((arg) => !arg.startsWith('rc.')).map(shellQuote);
    const lines = [
      ...wrapped(`${stamp(at)} $ ${words.join(' ')}  → ${result}`, width, { bold: true }),
      ...(input ? wrapped(`< ${input.trim()}`, width) : []),
      ...(overrides.length > 0 ? wrapped(`with ${overrides.join(' ')}`, width, 'muted') : []),
    ];
    return { at, lines };
  });
  const said = messages.log.map((message) => ({
    at: message.at,
    lines: wrapped(`${stamp(message.at)} ${wholeText(message)}`, width, message.kind === 'error' ? 'danger' : 'info'),
  }));
  const lines = [...runs, ...said]
    .reverse()
    .sort((a, b) => b.at - a.at)
    .flatMap((entry) => entry.lines);
  return lines.length > 0 ? lines : [[muted('Nothing has been run yet.')]];
}
