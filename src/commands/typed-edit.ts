import type { Rebased } from '../model/change.ts';
import type { LiveTask } from '../model/live-task.ts';
import { editSince } from '../model/overwriting.ts';
import { byUuid, type Patch } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import type { Scope } from '../query/attributes.ts';
import { currentValues, editsOnly, lineWith } from '../query/current-values.ts';
import { withDatesAsText } from '../query/field-value.ts';
import { parseModification } from '../query/modification-parser.ts';
import { scopeNow } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { namesInUse } from '../services/names-in-use.ts';
import { refreshed, targetsOf } from '../state/cursor.ts';
import { draftKeyOf } from '../state/form.ts';
import type { Prompt } from '../state/overlay.ts';
import { edit, keepingText, labelFor } from './apply-edit.ts';
import type { Declaration } from './command.ts';
import { type PromptOptions, promptUnlessGiven } from './dialogs.ts';
import { needsTask } from './guards.ts';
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
export function typedEdit({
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
