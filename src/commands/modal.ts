import { patched, pick, rebase, update } from '../model/change.ts';
import { field, type Patch, type Task } from '../model/task.ts';
import { fieldNameOf } from '../query/attributes.ts';
import { editableText, withDatesAsText } from '../query/field-value.ts';
import { labelOf } from '../query/report.ts';
import type { Attribute } from '../query/settings.ts';
import { scopeNow, scopeOf } from '../services/board.ts';
import { changeFor } from '../services/changes.ts';
import { namesInUse } from '../services/names-in-use.ts';
import { selectedTask } from '../state/cursor.ts';
import { withDraft } from '../state/draft-json.ts';
import { keyFor } from '../state/focus.ts';
import {
  draftKeyOf,
  formAttributes,
  formClashes,
  formDraft,
  formDraftName,
  formFields,
  formFor,
} from '../state/form.ts';
import type { Form } from '../state/overlay.ts';
import { positionIn } from '../state/position.ts';
import { openOverlay, type State } from '../state/state.ts';
import { askAboutSeries, commit, labelFor, withSeries } from './apply-edit.ts';
import { type App, group } from './command.ts';
import { ask, prompt } from './dialogs.ts';
import { needsOverlay, needsSelection } from './guards.ts';
import { valueCompleter, valuePatch } from './one-attribute.ts';
import { patchPreview } from './patch-preview.ts';

export const isUnsaved = ({ original, edits }: Form): boolean => update(original, edits) !== undefined;

function shownUuid(state: State): string | undefined {
  const subject = openOverlay(state, 'page')?.subject;
  return subject?.of === 'task' ? subject.uuid : state.overlays.length === 0 ? selectedTask(state)?.uuid : undefined;
}

function openForm({ store }: App): void {
  const { state } = store;
  const task = scopeOf(state).board.find(shownUuid(state) ?? '');
  if (!task) throw new Error('The task was finished or removed elsewhere');
  const form = formFor(state, task);
  store.set({ overlays: [form], ...withDraft(state, formDraftName(state, task), undefined) });
  if (form.isBroughtBack) store.say('Brought back your unsaved changes; discard them to start afresh');
}

function keepForm({ store }: App, form: Form): void {
  const draft = formDraft(store.state, form);
  if (draft) store.set(withDraft(store.state, ...draft));
}

function closeForm({ store }: App, { original }: Form): void {
  store.close();
  store.set(withDraft(store.state, formDraftName(store.state, original), undefined));
}

function discard(app: App, form: Form): void {
  closeForm(app, form);
  if (!form.isBroughtBack) keepForm(app, form);
}

function selectedAttribute(state: State, form: Form): Attribute | undefined {
  const attributes = formAttributes(state, form);
  return attributes[positionIn(form.position, attributes.length, 1).index];
}

function editField(app: App, form: Form): void {
  const { store } = app;
  const attribute = selectedAttribute(store.state, form);
  if (!attribute) return;
  const name = fieldNameOf(attribute);
  const scope = scopeNow(store.state);
  const current = scope.board.find(form.uuid) ?? form.original;
  const shown = { ...current, fields: formFields(form, current.fields) };
  const value = field(shown.fields, name);
  const text = editableText(name, value, scope);
  const patchOf = (typed: string): Patch => {
    // Text that is left as it is keeps its value, even one that could not be typed.
    if (typed === text) return { [name]: value };
    const patch = valuePatch(attribute, typed, shown.fields, scope, { value, text });
    return current.isInPlan ? withDatesAsText(patch, scope.settings) : patch;
  };
  prompt(app, {
    name: `field ${attribute.name}`,
    draftName: `field ${draftKeyOf(store.state, current)} ${attribute.name}`,
    title: labelOf(attribute.name, scope.settings.taskrc),
    text,
    isDate: attribute.type === 'date',
    attribute: name,
    subjects: [shown.fields],
    multiline: name === 'description',
    complete: valueCompleter(attribute.name),
    preview: (typed) => patchPreview(shown, patchOf(typed), scope, { names: namesInUse(store.state) }),
    submit(typed) {
      const patch = patchOf(typed);
      changeFor(store.state, shown, patch);
      // A value entered now is entered in view of what is stored now, which settles any clash.
      const original = { ...form.original, fields: patched(form.original.fields, pick(current.fields, [name])) };
      store.replace({ ...form, original, edits: { ...form.edits, ...patch } });
    },
  });
}

function save(app: App, form: Form): void {
  const { store } = app;
  const clashes = formClashes(store.state, form);
  if (clashes.length > 0) {
    const [again, reset] = (['EditField', 'ResetField'] as const).map((command) =>
      keyFor(store.state, command, 'Modal'),
    );
    throw new Error(
      `Changed elsewhere: ${clashes.join(', ')}. On the field, ${again} enters yours again and ${reset} keeps theirs`,
    );
  }
  const change = changeFor(store.state, form.original, form.edits);
  const onRefused = (): string => {
    keepForm(app, form);
    return `${keyFor(store.state, 'OpenForm')} brings back the form`;
  };
  // A list gains and loses the same items in each task of the series.
  const patchOf = ({ fields }: Task): Patch =>
    change?.kind === 'update' ? { ...change.after, ...rebase(change, fields).patch } : form.edits;
  const write = (others: readonly Task[]): void => {
    const followers = others.flatMap((task) => changeFor(store.state, task, patchOf(task)) ?? []);
    closeForm(app, form);
    commit(app, labelFor('Saved', [form.original, ...others]), change ? [change, ...followers] : [], { onRefused });
  };
  const live = scopeOf(store.state).board.find(form.original.uuid);
  const series = live && change ? withSeries(app, [live]).filter((task) => task !== live) : [];
  if (series.length === 0) write([]);
  else
    askAboutSeries(
      app,
      [form.original],
      [form.original, ...series],
      () => write([]),
      () => write(series),
    );
}

function close(app: App): void {
  const { store } = app;
  const form = openOverlay(store.state, 'form');
  const subject = openOverlay(store.state, 'page')?.subject;
  if (subject?.of === 'output') subject.cancel?.();
  if (!form) store.close();
  else if (!isUnsaved(form)) closeForm(app, form);
  else
    ask(app, 'The form has unsaved changes.', [
      { key: 's', label: 'save', choose: () => save(app, form) },
      { key: 'd', label: 'discard', choose: () => discard(app, form) },
    ]);
}

const needsForm = needsOverlay('form', 'Only in the edit form');

export const MODAL_COMMANDS = group('Modals', [
  {
    name: 'OpenForm',
    description: 'Edit the task in a form',
    isForTasks: true,
    unavailable: needsSelection,
    run: openForm,
  },
  {
    name: 'EditField',
    description: 'Edit the selected field, or turn the details into a form',
    hint: 'edit',
    inModal: true,
    unavailable: (state) => (openOverlay(state, 'form') || shownUuid(state) ? undefined : 'No task is open'),
    run(app) {
      const form = openOverlay(app.store.state, 'form');
      return form ? editField(app, form) : openForm(app);
    },
  },
  {
    name: 'ResetField',
    description: 'Give the selected field its stored value again',
    hint: 'reset',
    inModal: true,
    unavailable: needsForm,
    run({ store }) {
      const form = openOverlay(store.state, 'form');
      const attribute = form && selectedAttribute(store.state, form);
      if (!form || !attribute) return;
      const dropped = attribute.name === 'recur' ? ['recur', 'status', 'rtype'] : [fieldNameOf(attribute)];
      store.replace({
        ...form,
        edits: pick(
          form.edits,
          Object.keys(form.edits).filter((name) => !dropped.includes(name)),
        ),
      });
    },
  },
  {
    name: 'SaveModal',
    description: 'Write the changed fields',
    hint: 'save',
    inModal: true,
    unavailable: needsForm,
    run(app) {
      const form = openOverlay(app.store.state, 'form');
      if (form) save(app, form);
    },
  },
  {
    name: 'CloseModal',
    description: 'Close the modal',
    hint(state) {
      const answers = openOverlay(state, 'question')?.answers;
      if (!answers) return 'close';
      return answers.some(({ key }) => key === 'esc') ? undefined : 'cancel';
    },
    inModal: true,
    unavailable: ({ overlays }) => (overlays.length > 0 ? undefined : 'Nothing is open'),
    run: close,
  },
]);
