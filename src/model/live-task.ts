import type { Status, Task } from './task.ts';

/** A task with the values that are computed from the current time and from the other tasks. */
export interface LiveTask extends Task {
  /** The stored status, except that a future `wait` makes it waiting and a reached milestone is completed. */
  readonly status: Status | 'waiting';
  readonly blocked: boolean;
  readonly blocking: boolean;
  readonly urgency: number;
}

export type WorkState = 'open' | 'in-progress' | 'on-hold' | 'blocked' | 'done';

export function isOpen(task: LiveTask): boolean {
  return task.status !== 'completed' && task.status !== 'deleted';
}

export function isActive(task: LiveTask): boolean {
  return task.fields.start !== undefined && isOpen(task);
}

export function stateOf(task: LiveTask): WorkState {
  if (!isOpen(task)) return 'done';
  if (task.fields.start !== undefined) return 'in-progress';
  if (task.fields.hold) return 'on-hold';
  return task.blocked ? 'blocked' : 'open';
}
