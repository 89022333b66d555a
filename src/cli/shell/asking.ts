import { printable } from '../../text/printable.ts';

export const canAsk = (): boolean => process.stdin.isTTY === true && process.stderr.isTTY === true;

/** Asks on the terminal, and gives the first letter of the answer. The end of the input, or ctrl-c, gives ''. */
export async function answerTo(question: string, details: readonly string[] = []): Promise<string> {
  const { createInterface } = await import('node:readline');
  process.stderr.write(details.map((line) => `  ${printable(line)}\n`).join(''));
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await new Promise<string | undefined>((resolve) => {
    terminal.once('close', () => resolve(undefined));
    terminal.question(`${printable(question)} `, resolve);
  });
  terminal.close();
  if (answer === undefined) process.stderr.write('\n');
  return (answer ?? '').trim().charAt(0).toLowerCase();
}

/** Returns if the user agrees. Where nobody can be asked, it says what it would have done. */
export async function agree(question: string, details: readonly string[]): Promise<void> {
  if (!canAsk()) {
    process.stderr.write(details.map((line) => `  ${printable(line)}\n`).join(''));
    throw new Error(`${question} Nothing is changed without --yes`);
  }
  if ((await answerTo(`${question} [y/N]`, details)) !== 'y') throw new Error('Nothing was changed');
}
