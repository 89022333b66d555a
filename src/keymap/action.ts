export interface Call {
  readonly command: string;
  readonly argument?: string;
  /** The command asks as usual, with this text already in its prompt. */
  readonly typed?: string;
}

/** What a key does: one command, and then perhaps others. */
export interface Action extends Call {
  readonly rest?: readonly Call[];
}

/** Whether it only runs its command, so that hints may name its key for that command. */
export const isPlain = ({ argument, typed, rest }: Action): boolean => (argument ?? typed ?? rest) === undefined;

/** `Modify +seen, SelectNextRow`, or `Add +idea …` for a prompt. */
export function describeAction(action: Action): string {
  const describe = ({ command, argument, typed }: Call): string =>
    [command, argument ?? (typed === undefined ? [] : `${typed}…`)].flat().join(' ');
  return [action, ...(action.rest ?? [])].map(describe).join(', ');
}
