import { isExtraField } from '../model/task.ts';
import { isComputed } from './attributes.ts';

// A label becomes the attribute of the same name, unless that name is already taken.

const PREFIX = 'label_';

export function attributeOfLabel(label: string): string {
  const isFree = isExtraField(label) && !isComputed(label) && label !== 'effort' && label !== '__proto__';
  return isFree || label === 'project' ? label : PREFIX + label;
}

export function labelOfAttribute(attribute: string): string {
  const label = attribute.slice(PREFIX.length);
  return attribute.startsWith(PREFIX) && attributeOfLabel(label) === attribute ? label : attribute;
}
