import { rebase, sameValue, update } from '../../model/change.ts';
import { field } from '../../model/task.ts';
import { displayText } from '../../query/field-value.ts';
import { labelOf } from '../../query/report.ts';
import type { Attribute } from '../../query/settings.ts';
import { inner, layoutOf } from '../layout.ts';
import type { Form } from '../overlay.ts';
import { inView } from '../position.ts';
import type { State } from '../state.ts';
import { scopeOf, settingsIn } from '../tasks.ts';
import { fitted, type Line, listRow, muted, span } from '../text.ts';

const COMMON = ['description', 'project', 'tags', 'priority', 'due', 'scheduled'];
const OF_PLAN = ['startdate', 'effort', 'assignee', 'depends'];
const OF_DATABASE = ['wait', 'until', 'recur', 'depends'];

/** The field that holds an attribute's value. */
export const fieldNameOf = ({ name, added }: Attribute): string => (name === 'assignee' && added ? 'assignees' : name);

export function formAttributes(state: State, { original }: Form): Attribute[] {
  const { attributes, udas } = settingsIn(state);
  const labels = state.sources.find(({ source }) => source.id === original.source)?.content.labels ?? [];
  const isItem = original.written !== undefined && !original.groups;
  const names = isItem
    ? ['description']
    : [...COMMON, ...(original.groups ? [...OF_PLAN, ...labels] : [...OF_DATABASE, ...udas])];
  return [...new Set(names)].flatMap((name) => attributes.get(name) ?? []);
}

/** The edited fields that have been given another value elsewhere since the form opened. */
export function formClashes(state: State, { uuid, original, edits }: Form): readonly string[] {
  const change = update(original, edits);
  const current = scopeOf(state).board.find(uuid);
  return change && current ? rebase(change, current.fields).clashes : [];
}

export function formLines(state: State, form: Form): Line[] {
  const { width, height } = inner(layoutOf(state).modal);
  const scope = scopeOf(state);
  const current = scope.board.find(form.uuid)?.fields ?? form.original.fields;
  const clashes = formClashes(state, form);
  return inView(formAttributes(state, form), form.position, height, (attribute, selected) => {
    const name = fieldNameOf(attribute);
    const textIn = (fields: Form['edits']): string => displayText(name, field(fields, name), scope).slice(0, 500);
    const isChanged =
      Object.hasOwn(form.edits, name) && !sameValue(form.edits[name], field(form.original.fields, name));
    const label = fitted([muted(labelOf(attribute.name, scope.settings.taskrc))], 14);
    if (!isChanged) return listRow([span('  '), ...label, span(textIn(current))], width, selected);
    const aside = clashes.includes(name)
      ? span(`  ✗ changed elsewhere to ${textIn(current) || 'nothing'}`, 'danger')
      : muted(`  was ${textIn(form.original.fields) || 'empty'}`);
    return listRow(
      [span('* ', 'staged'), ...label, span(textIn(form.edits) || '(cleared)', { tone: 'staged', bold: true }), aside],
      width,
      selected,
    );
  });
}
