import { isActive, isOpen, type LiveTask } from '../model/live-task.ts';
import { dueState, isReady } from '../model/virtual-tags.ts';
import { dueLabel } from '../model/wording.ts';
import type { Bubble } from './bubbles.ts';
import type { Scene } from './scene.ts';

// What a task's card or a bubble says. No state is told by colour alone.

const [LONGEST_TITLE, LONGEST_LINE] = [52, 28];
const [LONGEST_NAME, NAME_START] = [17, 6];

function shortened(text: string, most: number): string {
  const characters = [...text.replace(/\s+/g, ' ')];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

/** Lines break only at spaces, and a URL has none, so this inserts zero-width spaces. */
const breakable = (text: string): string => text.replace(/\S{13}(?=\S{13})/gu, '$&\u200b');

function signOf(task: LiveTask, now: number): string {
  if (!isOpen(task)) return task.status === 'completed' ? '✓' : '✗';
  if (task.fields.milestone) return '◆';
  if (isActive(task)) return '●';
  if (task.fields.hold) return '‖';
  if (task.blocked) return '⊘';
  return isReady(task, now) ? '◉' : '◌';
}

export const SIGNS = '◉ can start · ● started · ⊘ blocked · ◌ waiting · ! overdue · ▲ due soon';

/** `12 web +client priority:H` */
export function factsOf({ id, fields: { project, tags = [], priority } }: LiveTask): string {
  return [id, project, ...tags.map((tag) => `+${tag}`), priority && `priority:${priority}`].filter(Boolean).join(' ');
}

/** A long name loses its middle, because subprojects differ at the end. */
export function bubbleLabel({ kind, name, openTasks }: Bubble): string {
  const characters = [...name];
  if (characters.length > LONGEST_NAME) characters.splice(NAME_START, characters.length - LONGEST_NAME + 1, '…');
  return `${kind === 'tag' ? '+' : ''}${characters.join('')} · ${openTasks}`;
}

export function cardOf(task: LiveTask, { stage, positions }: Scene): { label: string; classes: string[] } {
  const { now, dueDays, dependencies } = stage.scope.board;
  const { description, due, recur } = task.fields;
  const badge = dueState(task, now, dueDays);
  const hidden = dependencies.prerequisites(task).filter((other) => isOpen(other) && !positions.has(other.uuid));
  const notes = [
    badge && dueLabel(due ?? 0, badge, now),
    recur && '↻',
    hidden.length > 0 && `needs ${hidden.length} in drawer`,
    !stage.isEditable(task) && 'read-only',
  ];
  const lines = [
    `${signOf(task, now)} ${breakable(shortened(description, LONGEST_TITLE))}`,
    shortened(factsOf(task), LONGEST_LINE),
    notes.filter(Boolean).join(' · '),
  ];
  const classes = [
    badge,
    isReady(task, now) && 'ready',
    stage.changeOf(task) && 'staged',
    !isOpen(task) && 'finished',
    !stage.isEditable(task) && 'readonly',
  ];
  return { label: lines.filter(Boolean).join('\n'), classes: classes.filter((name) => typeof name === 'string') };
}
