import { missingFrom, update } from '../model/change.ts';
import type { Patch, Task } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import type { Scope } from '../query/attributes.ts';
import { displayText } from '../query/field-value.ts';
import { gap, joined, type Line, muted, span } from '../text/lines.ts';

const UNSAID = new Set(['entry', 'end', 'rtype']);

/** What a patch would do to a task, in a line: the preview under a prompt. */
export function patchPreview(task: Task, patch: Patch, scope: Scope): Line {
  const { before = {}, after = {} } = update(task, patch) ?? {};
  const parts = Object.entries(after).map(([name, value]): Line => {
    if (UNSAID.has(name)) return [];
    if (name === 'description')
      return [muted(task.fields.description === '' ? '' : 'description → '), span(quoted(String(value)))];
    if (name !== 'tags') return [muted(`${name} → `), span(displayText(name, value, scope) || 'none', 'accent')];
    const words = [
      ...missingFrom(after.tags, before.tags).map((tag) => `+${tag}`),
      ...missingFrom(before.tags, after.tags).map((tag) => `-${tag}`),
    ];
    return [span(words.join(' '), 'accent')];
  });
  const line = joined(parts, gap(2));
  return line.length > 0 ? line : [muted('Nothing would change')];
}
