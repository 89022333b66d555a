import { missingFrom, type Rebased } from '../model/change.ts';
import { cycled } from '../model/collections.ts';
import type { LiveTask } from '../model/live-task.ts';
import { editSince } from '../model/overwriting.ts';
import { byUuid, type Patch } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import type { Scope } from '../query/attributes.ts';
import { fieldNameOf } from '../query/attributes.ts';
import { completeWord, knownValues, matchingValues } from '../query/completion.ts';
import { currentValues, editsOnly, lineWith } from '../query/current-values.ts';
import { asEstimate } from '../query/effort-uda.ts';
import { checkTag, type Printed, parseEdited, withDatesAsText } from '../query/field-value.ts';
import { patchFor, withRecurrence } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import type { Attribute } from '../query/settings.ts';
import { builtInAttribute } from '../query/settings.ts';
import { scopeNow } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { namesInUse } from '../services/names-in-use.ts';
import { refreshed, targetsOf } from '../state/cursor.ts';
import { draftKeyOf } from '../state/form.ts';
import type { CommandName } from '../state/names.ts';
import type { Prompt } from '../state/overlay.ts';
import { edit, keepingText, labelFor } from './apply-edit.ts';
import { allOf, type Declaration, taskGroup } from './command.ts';
import { type PromptOptions, pickUnlessGiven, promptUnlessGiven } from './dialogs.ts';
import { needsTask, needsTaskThat } from './guards.ts';
import { patchPreview } from './patch-preview.ts';
import { keepingTime } from './picking-dates.ts';

interface TypedEdit extends Pick<Declaration, 'name' | 'description' | 'hint' | 'unavailable'> {
  readonly argument: string;
  /** `Modify`, and `Modified`. */
  readonly title: string;
  readonly verb: string;
  readonly prompt?: Pick<PromptOptions, 'complete' | 'multiline' | 'isDate' | 'attribute' | 'takesAttributes'>;
  readonly isForOneInstance?: boolean;
  patchOf(text: string, task: LiveTask, scope: Scope): Patch;
}

/** A command that asks for a line of text, shows how it is understood, and edits the tasks by it. */
function typedEdit({
  title,
  verb,
  prompt,
  patchOf,
  isForOneInstance,
  unavailable = needsTask,
  ...declaration
}: TypedEdit): Declaration {
  return {
    ...declaration,
    unavailable,
    run(app, { argument }) {
      const { store } = app;
      const tasks = targetsOf(store.state);
      let seen = byUuid(tasks);
      const [only] = tasks.length === 1 && prompt?.takesAttributes ? tasks : [];
      const current = only && argument === undefined ? currentValues(only.fields, scopeNow(store.state)) : undefined;
      // A line from the history did not begin as the current values, so what it lacks was not taken out.
      const meant = (typed: string, { hasCurrentValues, browsing }: Prompt, { settings }: Scope): string =>
        current && hasCurrentValues && !browsing ? editsOnly(typed, current, settings) : typed;
      const editOf = (text: string, task: LiveTask, scope: Scope, asked: Prompt): Rebased =>
        editSince((seen.get(task.uuid) ?? task).fields, task.fields, (fields) => {
          const patch = keepingTime(patchOf(text, { ...task, fields }, scope), fields, asked);
          // The check for clashes compares it with what the plan holds.
          return task.isInPlan ? withDatesAsText(patch, scope.settings) : patch;
        });
      const refuseClashes = (text: string, scope: Scope, asked: Prompt): void => {
        const fresh = refreshed(store.state, tasks);
        for (const task of fresh) {
          const { clashes } = editOf(text, task, scope, asked);
          if (clashes.length === 0) continue;
          seen = byUuid(fresh);
          const name = quoted(task.fields.description);
          throw new Error(`${name} was changed elsewhere (${clashes.join(', ')}). Enter yours again to overwrite that`);
        }
      };
      const draftName = tasks[0] && `${declaration.name} ${draftKeyOf(store.state, tasks[0])}`;
      promptUnlessGiven(app, argument, {
        ...prompt,
        name: declaration.name,
        draftName,
        title: labelFor(title, tasks),
        placeholder: declaration.argument,
        subjects: tasks.map(({ fields }) => fields),
        withCurrentValues: current && ((typed) => lineWith(current, typed)),
        preview(typed, asked) {
          const scope = scopeNow(store.state);
          const task = tasks[0] && (scope.board.find(tasks[0].uuid) ?? tasks[0]);
          if (!task) return [];
          const text = meant(typed, asked, scope);
          const change = changeFor(store.state, task, editOf(text, task, scope, asked).patch);
          const { instructions } = prompt?.takesAttributes ? parseModification(text, 'modify', scope.settings) : {};
          return patchPreview(
            task,
            change?.kind === 'remove' ? { status: 'deleted' } : change?.kind === 'update' ? change.after : {},
            scope,
            { names: namesInUse(store.state), instructions },
          );
        },
        submit(typed, asked) {
          const scope = scopeNow(store.state);
          const text = meant(typed, asked, scope);
          refuseClashes(text, scope, asked);
          const onRefused = keepingText(app, declaration.name, text, draftName);
          edit(app, tasks, {
            verb,
            onRefused,
            repeat: { command: declaration.name, argument: text },
            mayBeSeries: !isForOneInstance,
            patchOf: (task) => editOf(text, task, scope, asked).patch,
          });
        },
      });
    },
  };
}

const whole = (text: string): { start: number; end: number } => ({ start: 0, end: text.length });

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

function attributeNamed(name: string, { settings }: Pick<Scope, 'settings'>): Attribute {
  return settings.attributes.get(name) ?? { name, type: 'string' };
}

/** `printed` is what the prompt held at first, if anything. */
export function valuePatch(
  attribute: Attribute,
  text: string,
  fields: LiveTask['fields'],
  scope: Scope,
  printed: Printed = { value: undefined, text: '' },
): Patch {
  const { name } = attribute;
  const value = parseEdited(
    name === 'description' ? text : text.trim(),
    printed,
    attribute,
    fields,
    whole(text),
    scope,
  );
  const patch = { [fieldNameOf(attribute)]: value };
  return name === 'recur' || name === 'due' ? withRecurrence(fields, patch, whole(text)) : patch;
}

/** Completes the value of one attribute, or the last item of it if it is a list. */
export function valueCompleter(name: string): NonNullable<PromptOptions['complete']> {
  return (text, scope) => {
    const typed =
      name === 'tags'
        ? (/[^\s+-]\S*$/.exec(text.slice(-200))?.[0] ?? '')
        : name === 'assignee'
          ? text.replace(/^.*,\s*/, '')
          : text;
    return {
      start: text.length - typed.length,
      candidates: matchingValues(name, knownValues(attributeNamed(name, scope), scope), typed),
    };
  };
}

export function setting(name: CommandName, attribute: string, description: string, argument: string): Declaration {
  return typedEdit({
    name,
    description,
    argument: `${argument}; empty clears it`,
    title: `Set ${attribute} of`,
    verb: `Set ${attribute} of`,
    prompt: { complete: valueCompleter(attribute), attribute, isDate: /^(due|wait|scheduled)$/.test(attribute) },
    patchOf: (text, task, scope) =>
      valuePatch(
        asEstimate((task.isInPlan && builtInAttribute(attribute)) || attributeNamed(attribute, scope), text),
        text,
        task.fields,
        scope,
      ),
  });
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
