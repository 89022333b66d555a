export const CONTEXTS = [
  'Global',
  'Table',
  'TableHeaders',
  'SidebarProjects',
  'SidebarTags',
  'FilterBar',
  'TextInput',
  'Modal',
  'Graph',
  'Plan',
  'Calendar',
  'Time',
  'Charts',
  'ProjectPage',
  'Console',
  'DatePicker',
] as const;

export type Context = (typeof CONTEXTS)[number];

export function isContext(name: string): name is Context {
  return CONTEXTS.some((context) => context === name);
}
