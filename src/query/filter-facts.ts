import { isFinished } from '../model/task.ts';
import { EVERYTHING, type Filter } from './filter-parser.ts';

// What can be told about a filter without running it.

function leaves(filter: Filter): Filter[] {
  if ('terms' in filter) return filter.terms.flatMap(leaves);
  return filter.kind === 'not' ? leaves(filter.term) : [filter];
}

/** The terms that each task must pass. */
export function requiredTerms(filter: Filter): Filter[] {
  return filter.kind === 'and' ? filter.terms.flatMap(requiredTerms) : [filter];
}

function isAboutStatus(leaf: Filter): boolean {
  if (leaf.kind === 'tag') return /^(PENDING|WAITING|COMPLETED|DELETED|PARENT|TEMPLATE)$/.test(leaf.name);
  if (leaf.kind !== 'compare') return false;
  return (
    leaf.attribute.name === 'status' ||
    (leaf.attribute.name === 'state' && leaf.attribute.added === true && leaf.value === 'done')
  );
}

/** The ids and uuids that the filter names. */
export const idsIn = (filter: Filter): Extract<Filter, { kind: 'ids' }>[] =>
  leaves(filter).filter((leaf) => leaf.kind === 'ids');

/** Whether it has no condition, and so lets every task through. */
export const isEmptyFilter = (filter: Filter): boolean => leaves(filter).every(({ kind }) => kind === 'limit');

export function mentionsStatus(filter: Filter): boolean {
  return leaves(filter).some(isAboutStatus);
}

/** The filter without its mandatory conditions on status, so that the caller can put others in their place. */
export function withoutStatus(filter: Filter): Filter {
  const all = leaves(filter);
  if (all.length > 0 && all.every(isAboutStatus)) return EVERYTHING;
  return filter.kind === 'and' ? { kind: 'and', terms: filter.terms.map(withoutStatus) } : filter;
}

const OPEN_ONLY = /^(PENDING|WAITING|READY|BLOCKED|BLOCKING|OVERDUE|DUE|TODAY|DUETODAY|TOMORROW|YESTERDAY|WEEK|MONTH)$/;

/** False only if no completed or deleted task can match, in which case they need not be loaded. */
export function admitsFinished(filter: Filter): boolean {
  switch (filter.kind) {
    case 'and':
      return filter.terms.every(admitsFinished);
    case 'or':
    case 'xor':
      return filter.terms.some(admitsFinished);
    case 'tag':
      return !OPEN_ONLY.test(filter.name);
    case 'compare':
      return (
        filter.attribute.name !== 'status' || !/^==?$/.test(filter.operator) || isFinished(filter.value.toLowerCase())
      );
    default:
      return true;
  }
}

/** The most rows that the filter allows. `limit:page` allows all, since the table scrolls. */
export function limitOf(filter: Filter): number {
  return leaves(filter).findLast((leaf) => leaf.kind === 'limit')?.rows || Number.POSITIVE_INFINITY;
}
