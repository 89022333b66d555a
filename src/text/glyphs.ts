import { isActive, isOpen, type LiveTask } from '../model/live-task.ts';
import type { Instant } from '../model/task.ts';
import { type DueState, dueState } from '../model/virtual-tags.ts';
import { type Span, type Style, span } from './lines.ts';

// The signs that stand for a task's state, the same in every view. None relies on colour alone.

export function stateMark(task: LiveTask): Span {
  if (!isOpen(task)) return task.status === 'deleted' ? span('✗', 'danger') : span('✓', 'success');
  if (task.fields.milestone) return span('◆', 'info');
  if (isActive(task)) return span('●', 'success');
  if (task.fields.hold) return span('‖', 'warning');
  if (task.blocked) return span('⊘', 'muted');
  return span(task.status === 'waiting' ? '◌' : ' ', 'muted');
}

export function overdueMark(task: LiveTask, now: Instant): Span {
  return span(dueState(task, now, 0) === 'overdue' ? '!' : ' ', { tone: 'overdue', bold: true });
}

export function selectionMark(task: LiveTask, marked: boolean): Span {
  if (marked) return span('■', 'accent');
  const symbol = task.staged ? { added: '+', changed: '~', finished: '-' }[task.staged] : ' ';
  return span(symbol, { tone: 'staged', bold: true });
}

export function titleStyle(task: LiveTask): Style {
  if (task.staged) return { tone: 'staged', strike: task.staged === 'finished' };
  if (!isOpen(task) || task.blocked || task.status === 'waiting') return { tone: 'muted' };
  return { bold: isActive(task) };
}

/** Pair it with the day in words, or with a sign. */
export function dueStyle(state: DueState | undefined): Style {
  return { tone: state ?? 'later', bold: state === 'today' };
}

/** A project shares the colour of its top-level project. */
export function projectStyle(name: string | undefined): Style {
  return name ? { project: name.split('.', 1)[0] } : {};
}

export function priorityStyle(value: string | undefined): Style {
  if (value === 'H') return { tone: 'high', bold: true };
  return value === 'M' ? { tone: 'medium' } : value === 'L' ? { tone: 'low' } : {};
}
