import { sameValue } from '../../model/change.ts';
import { field } from '../../model/task.ts';
import { fieldNameOf } from '../../query/attributes.ts';
import { displayText } from '../../query/field-value.ts';
import { labelOf } from '../../query/report.ts';
import { scopeOf } from '../../services/board.ts';
import { formAttributes, formClashes } from '../../state/form.ts';
import { inner, layoutOf } from '../../state/layout.ts';
import type { Form } from '../../state/overlay.ts';
import { inView } from '../../state/position.ts';
import type { State } from '../../state/state.ts';
import { fitted, type Line, listRow, muted, span } from '../../text/lines.ts';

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
    const value = span(textIn(form.edits) || '(cleared)', { tone: 'staged', bold: true });
    return listRow([span('* ', 'staged'), ...label, value, aside], width, selected);
  });
}
