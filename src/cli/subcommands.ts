import type { Option, Subcommand } from './arguments.ts';

const NO_TASKWARRIOR: Option = { name: 'no-taskwarrior', description: 'Use files only' };
const KEYMAP: Option = { name: 'keymap', value: 'NAME|FILE', description: 'A preset, or a keymap file to lay on top' };

export const APP: Subcommand = {
  name: '',
  operands: '[PATH…] [FILTER…]',
  summary: 'Open the full-screen app',
  takesWords: true,
  options: [
    { name: 'report', value: 'NAME', description: 'Open on this report' },
    KEYMAP,
    NO_TASKWARRIOR,
    { name: 'demo', description: 'Open a throwaway workspace' },
    { name: 'version', description: 'Print the version' },
  ],
  examples: ['ptui', 'ptui --demo', 'ptui plan.project.txt +client -someday', 'ptui --report ready --keymap vit'],
  load: async () => (await import('./app.ts')).run,
};

// Each is imported only when it is run, so that none pays for another's start-up.
export const SUBCOMMANDS: readonly Subcommand[] = [
  {
    name: 'export',
    operands: '[PATH…] [FILTER…]',
    summary: 'Print the matching tasks of every source as JSON',
    takesWords: true,
    options: [NO_TASKWARRIOR],
    examples: ['ptui export status:pending +client', 'ptui export project.txt state:blocked --no-taskwarrior'],
    load: async () => (await import('./export.ts')).run,
  },
  {
    name: 'check',
    operands: '[PATH…]',
    summary: 'Report the problems in files, with their lines',
    examples: ['ptui check', 'ptui check docs/release.project.txt'],
    load: async () => (await import('./check.ts')).run,
  },
  {
    name: 'keymap list',
    summary: 'List the keys in force',
    options: [KEYMAP],
    examples: ['ptui keymap list --keymap vit'],
    load: async () => (await import('./keymap.ts')).list,
  },
  {
    name: 'keymap check',
    operands: 'FILE',
    summary: 'Report the mistakes in a keymap file',
    examples: ['ptui keymap check ~/.config/ptui/keymap.json'],
    load: async () => (await import('./keymap.ts')).check,
  },
];
