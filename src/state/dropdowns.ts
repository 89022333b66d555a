import type { Settings } from '../query/settings.ts';
import { quoteValue } from '../query/words.ts';
import type { Dropdown } from './state.ts';

const STATUS = {
  Pending: 'status:pending',
  Waiting: 'status:waiting',
  Completed: 'status:completed',
  Deleted: 'status:deleted',
  Recurring: 'status:recurring',
  All: 'status.any:',
};

const DUE = {
  Overdue: '+OVERDUE',
  Today: '+TODAY',
  'This week': '+WEEK',
  'This month': '+MONTH',
  Dated: 'due.any:',
  Undated: 'due.none:',
};

/** Each option's name, and the filter that it stands for. */
export function dropdownOptions(dropdown: Dropdown, { attributes }: Settings): ReadonlyMap<string, string> {
  if (dropdown !== 'priority') return new Map(Object.entries(dropdown === 'status' ? STATUS : DUE));
  const values = attributes.get('priority')?.values?.filter(Boolean) ?? [];
  const filters = values.map((value) => [value, `priority.is:${quoteValue(value)}`] as const);
  return new Map([...filters, ['None', 'priority.none:']]);
}
