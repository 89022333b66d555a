import { StatusMessage } from '@inkjs/ui';
import { Box } from 'ink';
import { Component, type ReactNode } from 'react';
import { logBug } from '../system/bug-log.ts';
import { printable } from '../text/printable.ts';

interface Props {
  /** The children are tried again when this changes. */
  readonly attempt: string;
  readonly children: ReactNode;
}

interface Caught {
  readonly attempt?: string;
  readonly failure?: string;
}

/** Keeps a bug in one part of the screen from taking down the rest. */
export class Boundary extends Component<Props, Caught> {
  override state: Caught = {};

  static getDerivedStateFromError(error: unknown): Caught {
    return { failure: logBug(error) };
  }

  static getDerivedStateFromProps({ attempt }: Props, caught: Caught): Caught | null {
    return attempt === caught.attempt
      ? null
      : { attempt, failure: caught.attempt === undefined ? caught.failure : undefined };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    return (
      <Box paddingTop={2} paddingLeft={1}>
        <StatusMessage variant="error">{printable(failure)}</StatusMessage>
      </Box>
    );
  }
}
