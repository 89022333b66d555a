import { missingFrom, update } from '../model/change.ts';
import type { Patch, Task } from '../model/task.ts';
import { nameOfField } from '../model/uda-fields.ts';
import { quoted } from '../model/wording.ts';
import type { Scope } from '../query/attributes.ts';
import { displayText } from '../query/field-value.ts';
import type { Instruction } from '../query/modification-parser.ts';
import { nearMiss } from '../query/problem.ts';
import type { NamesInUse } from '../services/names-in-use.ts';
import { gap, joined, type Line, muted, span } from '../text/lines.ts';

const UNSAID = new Set(['entry', 'end', 'rtype']);

/** Up to this length, most words are two letters away from some other. */
const SHORT_NAME = 3;

interface Remarks {
  /** With these, a project or tag that is not among them is marked as new. */
  readonly names?: NamesInUse;
  /** With these, a date of several words shows which they were. */
  readonly instructions?: readonly Instruction[];
}

function novelty(name: string, inUse: NamesInUse[keyof NamesInUse] | undefined): Line {
  if (!inUse || inUse.has(name)) return [];
  const known = [...inUse.keys()];
  const meant =
    known.find((it) => `.${it}`.toLowerCase().endsWith(`.${name.toLowerCase()}`)) ??
    nearMiss(name, name.length > SHORT_NAME ? known : known.filter((it) => it.startsWith(name.slice(0, 2))));
  return [meant === undefined ? muted(' (new)') : span(` (new; ${meant}?)`, 'warning')];
}

function wordsTaken(name: string, instructions: readonly Instruction[] = []): Line {
  const last = instructions.findLast((it) => it.kind === 'set' && it.attribute.name === name);
  const isPhrase = last?.kind === 'set' && last.attribute.type === 'date' && last.value.includes(' ');
  return isPhrase ? [muted(` (${last.value})`)] : [];
}

/** What a patch would do to a task, in a line: the preview under a prompt. */
export function patchPreview(task: Task, patch: Patch, scope: Scope, { names, instructions }: Remarks = {}): Line {
  const { before = {}, after = {} } = update(task, patch) ?? {};
  const parts = Object.entries(after).map(([name, value]): Line => {
    if (UNSAID.has(name)) return [];
    if (name === 'description')
      return [muted(task.fields.description === '' ? '' : 'description → '), span(quoted(String(value)))];
    if (name !== 'tags') {
      // A file's own project is not one that the user may have misspelt.
      const isTyped = instructions?.some((it) => it.kind === 'set' && it.attribute.name === name) ?? true;
      const remark =
        name === 'project' && after.project && isTyped
          ? novelty(after.project, names?.projects)
          : wordsTaken(name, instructions);
      return [muted(`${nameOfField(name)} → `), span(displayText(name, value, scope) || 'none', 'accent'), ...remark];
    }
    const words = [
      ...missingFrom(after.tags, before.tags).map((tag) => [span(`+${tag}`, 'accent'), ...novelty(tag, names?.tags)]),
      ...missingFrom(before.tags, after.tags).map((tag) => [span(`-${tag}`, 'accent')]),
    ];
    return joined(words, gap(1));
  });
  const line = joined(parts, gap(2));
  return line.length > 0 ? line : [muted('Nothing would change')];
}
