// The defaults without Taskwarrior. With it, `task _show` supplies them all, except the plan item's coefficient.

const COEFFICIENTS = {
  due: 12,
  blocking: 8,
  blocked: -5,
  scheduled: 5,
  active: 4,
  waiting: -3,
  project: 1,
  age: 2,
  tags: 1,
  annotations: 1,
  planitem: -2,
  'user.tag.next': 15,
  'uda.priority.H': 6,
  'uda.priority.M': 3.9,
  'uda.priority.L': 1.8,
};

const REPORTS = {
  next: ['Most urgent tasks', 'status:pending', 'urgency-'],
  ready: ['Tasks that can be started now', '+READY', 'start-,urgency-'],
  active: ['Started tasks', 'status:pending +ACTIVE', 'project+,start+'],
  blocked: ['Tasks that wait for another', 'status:pending +BLOCKED', 'due+,priority-'],
  overdue: ['Tasks past their due date', 'status:pending +OVERDUE', 'urgency-,due+'],
  completed: ['Finished tasks', 'status:completed', 'end+'],
  all: ['Every task', '', 'entry-'],
};

export const DEFAULT_TASKRC: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'abbreviation.minimum': '2',
    dateformat: 'Y-M-D',
    due: '7',
    regex: '1',
    'search.case.sensitive': '1',
    'uda.priority.label': 'Priority',
    'uda.priority.type': 'string',
    'uda.priority.values': 'H,M,L,',
    'urgency.age.max': '365',
    weekstart: 'monday',
    ...Object.fromEntries(
      Object.entries(COEFFICIENTS).map(([name, value]) => [`urgency.${name}.coefficient`, `${value}`]),
    ),
  }),
);

export const DEFAULT_REPORTS = Object.entries(REPORTS).map(([name, [description = '', filter = '', sort = '']]) => ({
  name,
  description,
  filter,
  sort,
}));
