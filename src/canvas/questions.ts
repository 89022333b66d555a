import type { LiveTask } from '../model/live-task.ts';
import { type Patch, textOf } from '../model/task.ts';
import { count, quoted } from '../model/wording.ts';
import type { Question } from './dialog.ts';

// What the page's two dialogs say.

export function aboutAdding(presets: Patch): Omit<Question, 'submit'> {
  const given = Object.entries(presets).flatMap(([name, value]) =>
    textOf(value) === '' ? [] : typeof value === 'number' ? name : `${name}:${textOf(value)}`,
  );
  return {
    title: 'New tasks, one a line',
    help: `description +tag project:… due:… · Ctrl+Enter stages${given.length > 0 ? ` · They get ${given.join(', ')}` : ''}`,
    isMultiline: true,
  };
}

export function aboutModifying(tasks: readonly LiveTask[]): Omit<Question, 'submit'> {
  return {
    title: `Modify ${tasks.length > 1 ? count(tasks.length, 'task') : quoted(tasks[0]?.fields.description ?? '')}`,
    help: '+tag -tag project:… due:… /from/to/, or a new description',
  };
}
