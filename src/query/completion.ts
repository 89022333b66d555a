import fuzzysort from 'fuzzysort';
import { unique } from '../model/collections.ts';
import { field } from '../model/task.ts';
import { VIRTUAL_TAGS } from '../model/virtual-tags.ts';
import { attributesNamed, fieldNameOf, type Scope } from './attributes.ts';
import { CHOICES } from './comparison.ts';
import { MODIFIERS } from './filter-parser.ts';
import { DATE_WORDS } from './named-dates.ts';
import type { Attribute } from './settings.ts';
import { quoteValue } from './words.ts';

export interface Completions {
  /** Where the text that a candidate replaces begins. It ends at the cursor. */
  readonly start: number;
  readonly candidates: readonly string[];
}

const PERIODS = ['daily', 'weekdays', 'weekly', 'biweekly', 'monthly', 'quarterly', 'yearly'];

/** The values that an attribute allows, or else those in use. */
export function knownValues(attribute: Attribute, { board, settings }: Scope): readonly string[] {
  const { name, type, values } = attribute;
  if (type === 'date') return DATE_WORDS;
  const choices = settings.udas.has(name) ? undefined : CHOICES.get(name);
  const fixed = values?.filter(Boolean) ?? (name === 'recur' ? PERIODS : choices);
  if (fixed || type !== 'string' || name === 'description' || name === 'depends') return fixed ?? [];
  const inUse = board.tasks.flatMap(({ fields }): unknown => field(fields, fieldNameOf(attribute)) ?? []);
  return unique(inUse.filter((value) => typeof value === 'string')).sort();
}

function startingWith(candidates: readonly string[], typed: string): string[] {
  return candidates.filter((candidate) => candidate.toLowerCase().startsWith(typed.toLowerCase()));
}

/** The values of an attribute that begin with the text. Projects and tags that match it in any part come after. */
export function matchingValues(name: string, values: readonly string[], typed: string): string[] {
  const first = startingWith(values, typed);
  if (typed === '' || (name !== 'project' && name !== 'tags')) return first;
  const holding = values.filter((value) => value.toLowerCase().includes(typed.toLowerCase()));
  const fuzzy = fuzzysort.go(typed, values, { limit: 50, threshold: 0.2 }).map(({ target }) => target);
  return unique([...first, ...fuzzy, ...holding]);
}

/** Completes the tag, attribute, modifier or value that ends the text. `projects` may have no tasks yet. */
export function completeWord(
  text: string,
  language: 'filter' | 'modification',
  scope: Scope,
  projects: readonly string[] = [],
): Completions {
  const word = text.slice(-200).split(/[\s(]/).at(-1) ?? '';
  const offer = (
    typed: string,
    candidates: readonly string[],
    spell: (it: string) => string,
    of = '',
  ): Completions => ({
    start: text.length - typed.length,
    candidates: matchingValues(of, candidates, typed.replace(/^['"]/, '')).map(spell),
  });
  const { settings } = scope;
  if (/^[+-]/.test(word)) {
    const { start, candidates } = offer(
      word.slice(1),
      knownValues({ name: 'tags', type: 'string' }, scope),
      String,
      'tags',
    );
    const virtualTags = startingWith(language === 'filter' ? VIRTUAL_TAGS : [], word.slice(1));
    return { start, candidates: unique([...startingWith(candidates, word.slice(1)), ...virtualTags, ...candidates]) };
  }
  const [, name = '', modifier, value] = /^([^.:]*)(?:\.(\w*))?(?::(.*))?$/.exec(word) ?? [];
  const [attribute] = attributesNamed(name, settings);
  if (value !== undefined) {
    const values = attribute ? knownValues(attribute, scope) : [];
    return offer(
      value,
      attribute?.name === 'project' ? unique([...values, ...projects]) : values,
      quoteValue,
      attribute?.name,
    );
  }
  if (modifier !== undefined)
    return offer(modifier, attribute && language === 'filter' ? MODIFIERS : [], (it) => `${it}:`);
  const names = [...settings.attributes.values()].flatMap((it) =>
    language === 'filter' || !it.readOnly ? it.name : [],
  );
  return offer(name, name === '' ? [] : names, (it) => `${it}:`);
}
