import { unique } from '../model/collections.ts';
import { type Fields, isWithinProject, type Patch } from '../model/task.ts';
import type { Taskrc } from './settings.ts';
import { quoteValue, splitWords, unquote } from './words.ts';

// A new name for a project or a tag, and what it means for fields, filters and settings.

export interface Renaming {
  readonly field: 'project' | 'tags';
  readonly from: string;
  readonly to: string;
}

/** A project takes its children along. Any other name stays as it is. */
export function renamed({ field, from, to }: Renaming, name: string): string {
  const isMeant = field === 'project' ? isWithinProject(name, from) : name === from;
  return isMeant ? to + name.slice(from.length) : name;
}

export const namesIn = ({ field }: Renaming, { project, tags = [] }: Patch): readonly string[] =>
  field === 'tags' ? tags : project === undefined ? [] : [project];

export const isAffected = (renaming: Renaming, fields: Patch): boolean =>
  namesIn(renaming, fields).some((name) => renamed(renaming, name) !== name);

export function renamingPatch(renaming: Renaming, fields: Fields): Patch {
  const names = unique(namesIn(renaming, fields).map((name) => renamed(renaming, name)));
  return renaming.field === 'tags' ? { tags: names } : { project: names[0] };
}

const TERMS = {
  project: /^(pro(?:j|je|jec|ject)?(?:\.\w+)?(?::|!?==?))(.+)$/s,
  tags: /^([+-]|tags?(?:\.\w+)?[:=])(.+)$/s,
};

export function renamedInFilter(renaming: Renaming, filter: string): string {
  return splitWords(filter, 'filter').reduceRight((text, { raw, start, end }) => {
    const [, lead, value = ''] = TERMS[renaming.field].exec(raw) ?? [];
    const name = renamed(renaming, unquote(value));
    return lead && name !== unquote(value) ? text.slice(0, start) + lead + quoteValue(name) + text.slice(end) : text;
  }, filter);
}

const KEYS = {
  project: /^(?:color\.project\.(.+)|urgency\.user\.project\.(.+)\.coefficient)$/,
  tags: /^(?:color\.tag\.(.+)|urgency\.user\.tag\.(.+)\.coefficient)$/,
};

/** The contexts, reports and other settings that mention the old name. */
export function mentionsIn(renaming: Renaming, taskrc: Taskrc): string[] {
  const mentions = [...taskrc].flatMap(([key, value]) => {
    const [, context, report] = /^(?:context\.([^.]+)(?:\.read|\.write)?|report\.(.+)\.filter)$/.exec(key) ?? [];
    if (context ?? report)
      return renamedInFilter(renaming, value) === value ? [] : context ? `context ${context}` : `report ${report}`;
    const [, coloured, weighted] = KEYS[renaming.field].exec(key) ?? [];
    const name = key === 'default.project' && renaming.field === 'project' ? value : (coloured ?? weighted);
    return name && renamed(renaming, name) !== name ? key : [];
  });
  return unique(mentions);
}
