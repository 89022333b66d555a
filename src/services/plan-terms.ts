import type { Patch } from '../model/task.ts';
import { nameOfField, udaField } from '../model/uda-fields.ts';
import { withDatesAsText } from '../query/field-value.ts';
import { attributeOfLabel } from '../query/labels.ts';
import { SETTABLE_STATES, statePatch } from '../query/modification.ts';
import type { Settings } from '../query/settings.ts';

/** A UDA that has the name of a plan's attribute sets that attribute if its value suits. Any other becomes a label. */
export function inPlanTerms(patch: Patch, settings: Settings): Patch {
  const parts = Object.entries(withDatesAsText(patch, settings)).map(([key, value]): Patch => {
    const name = nameOfField(key);
    const uda = settings.udas.has(name) && key === udaField(name) ? settings.attributes.get(name) : undefined;
    if (name === 'effort' || (!uda && name === key)) return { [key]: value };
    const given = patch[key];
    if (name === 'startdate' && uda?.type === 'date')
      return { startdate: typeof given === 'number' ? given : undefined };
    if (name === 'assignee') return { assignees: value === undefined ? undefined : String(value).split(/\s*,\s*/) };
    // A task that is copied whole keeps the status that it has.
    if (name === 'state' && !('status' in patch) && SETTABLE_STATES.includes(String(value)))
      return statePatch(String(value), Date.now());
    return { [attributeOfLabel(name)]: value };
  });
  return Object.fromEntries(parts.flatMap(Object.entries));
}
