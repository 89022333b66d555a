import { missingFrom } from '../model/change.ts';
import { cycled } from '../model/collections.ts';
import type { LiveTask } from '../model/live-task.ts';
import type { Patch } from '../model/task.ts';
import type { Scope } from '../query/attributes.ts';
import { completeWord } from '../query/completion.ts';
import { checkTag } from '../query/field-value.ts';
import { patchFor } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import { whole } from '../query/problem.ts';
import { scopeNow } from '../services/board.ts';
import { targetsOf } from '../state/cursor.ts';
import { edit } from './apply-edit.ts';
import { allOf, taskGroup } from './command.ts';
import { pickUnlessGiven } from './dialogs.ts';
import { needsTask, needsTaskThat } from './guards.ts';
import { attributeNamed, setting, valueCompleter, valuePatch } from './one-attribute.ts';
import { typedEdit } from './typed-edit.ts';

function required(text: string): string {
  if (text.trim() === '') throw new Error('Type some text first');
  return text;
}

function modify(text: string, task: LiveTask, scope: Scope): Patch {
  const modification = parseModification(required(text), 'modify', scope.settings);
  // A word that looks like a misspelt instruction must not end up as the description.
  if (modification.doubts[0]) throw modification.doubts[0];
  const isEmpty = modification.instructions.length === 0 && modification.text === '';
  return isEmpty ? {} : patchFor(modification, task.fields, scope);
}

function toggleTags(text: string, { fields: { tags = [] } }: LiveTask): Patch {
  const words = required(text).trim().split(/\s+/);
  const nameOf = (word: string): string => checkTag(word.replace(/^[+-](?=.)/, ''), whole(text));
  const removed = words
    .filter((word) => word.startsWith('-') || (!word.startsWith('+') && tags.includes(word)))
    .map(nameOf);
  return { tags: missingFrom([...new Set([...tags, ...words.map(nameOf)])], removed) };
}

export const MODIFY_COMMANDS = taskGroup('Editing', [
  typedEdit({
    name: 'Modify',
    description: 'Modify the task, in Taskwarrior’s syntax',
    argument: '+tag -tag project:… due:… /from/to/',
    hint: 'modify',
    title: 'Modify',
    verb: 'Modified',
    prompt: { takesAttributes: true, complete: (text, scope) => completeWord(text, 'modification', scope) },
    patchOf: modify,
  }),
  typedEdit({
    name: 'Annotate',
    description: 'Add a note to the task',
    argument: 'text',
    title: 'Annotate',
    verb: 'Annotated',
    prompt: { multiline: true },
    isForOneInstance: true,
    patchOf: (text, { fields }) => ({ annotations: [...(fields.annotations ?? []), { description: required(text) }] }),
  }),
  {
    name: 'Denotate',
    description: 'Remove a note from the task',
    argument: 'its text',
    unavailable: needsTaskThat(({ fields }) => fields.annotations !== undefined, 'The task has no notes'),
    run(app, { argument }) {
      const choices = targetsOf(app.store.state).flatMap((task) =>
        (task.fields.annotations ?? []).map((note) => ({
          label: note.description,
          detail: task.fields.description,
          choose: () =>
            edit(app, [task], {
              verb: 'Removed a note from',
              patchOf: ({ fields }) => ({ annotations: missingFrom(fields.annotations, [note]) }),
            }),
        })),
      );
      pickUnlessGiven(app, argument, 'Remove a note', choices);
    },
  },
  typedEdit({
    name: 'Append',
    description: 'Add words after the description',
    argument: 'text',
    title: 'Append to',
    verb: 'Appended to',
    patchOf: (text, { fields }) => ({ description: `${fields.description} ${required(text).trim()}` }),
  }),
  typedEdit({
    name: 'Prepend',
    description: 'Add words before the description',
    argument: 'text',
    title: 'Prepend to',
    verb: 'Prepended to',
    patchOf: (text, { fields }) => ({ description: `${required(text).trim()} ${fields.description}` }),
  }),
  typedEdit({
    name: 'EditTags',
    description: 'Add, remove or toggle tags',
    argument: 'tag toggles, +tag adds, -tag removes',
    title: 'Tag',
    verb: 'Tagged',
    prompt: { complete: valueCompleter('tags') },
    patchOf: toggleTags,
  }),
  setting('SetProject', 'project', 'Set the project', 'a project'),
  setting('SetDue', 'due', 'Set the due date', 'a date'),
  setting('SetWait', 'wait', 'Put the task off until a date', 'a date'),
  setting('SetScheduled', 'scheduled', 'Set the day on which to do the task', 'a date'),
  {
    name: 'CyclePriority',
    description: 'Step through the priorities',
    argument: 'a priority to set instead',
    unavailable: needsTask,
    run(app, { argument }) {
      const { state } = app.store;
      const scope = scopeNow(state);
      const tasks = targetsOf(state);
      const attribute = attributeNamed('priority', scope);
      const values = [...new Set([...(attribute.values ?? []), ''])];
      const next = argument ?? cycled(values, tasks[0]?.fields.priority ?? '');
      edit(app, tasks, {
        repeat: { command: 'CyclePriority', argument: next },
        verb: `Priority ${next || 'none'} for`,
        patchOf: ({ fields }) => valuePatch(attribute, next, fields, scope),
      });
    },
  },
  {
    name: 'Repeat',
    description: 'Repeat the last edit on this task',
    unavailable: allOf(
      ({ lastEdit }) => (lastEdit ? undefined : 'There is no last edit that can be repeated'),
      needsTask,
    ),
    run({ store: { state }, dispatch }, { count }) {
      if (state.lastEdit) dispatch({ ...state.lastEdit, count: count ?? state.lastEdit.count });
    },
  },
]);
