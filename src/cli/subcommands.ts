import { VIEW_NAMES } from '../system/config-schema.ts';
import type { Option, Subcommand } from './arguments.ts';
import { EGT_SUBCOMMANDS } from './egt-subcommands.ts';
import { ENV_SUBCOMMANDS } from './env-subcommands.ts';

const NO_TASKWARRIOR: Option = { name: 'no-taskwarrior', description: 'Use files only' };
const KEYMAP: Option = { name: 'keymap', value: 'NAME|FILE', description: 'A preset, or a keymap file to lay on top' };

export const APP: Subcommand = {
  name: '',
  operands: '[PATH…] [FILTER…]',
  summary: 'Open the full-screen app',
  takesWords: true,
  options: [
    { name: 'view', value: 'NAME', choices: VIEW_NAMES, description: 'Open on this view' },
    { name: 'report', value: 'NAME', description: 'Open on this report' },
    KEYMAP,
    NO_TASKWARRIOR,
    { name: 'demo', description: 'Open a throwaway workspace' },
    { name: 'version', description: 'Print the version' },
  ],
  examples: [
    'ptui',
    'ptui --demo',
    'ptui --view today',
    'ptui plan.project.txt +client -someday',
    'ptui --report ready --keymap vit',
  ],
  load: async () => (await import('./app.ts')).run,
};

export const COMPLETION: Subcommand = {
  name: 'completion',
  operands: 'bash|zsh|fish',
  summary: 'Print a completion script for ptui and ptui-task',
  examples: ['eval "$(ptui completion zsh)"', 'ptui completion fish > ~/.config/fish/conf.d/ptui.fish'],
  load: async () => (await import('./completion.ts')).completing([APP, ...SUBCOMMANDS]),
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
    name: 'canvas',
    operands: '[PATH…] [FILTER…]',
    summary: 'Write the tasks and their dependencies as one HTML page, and open it',
    takesWords: true,
    options: [
      { name: 'output', short: 'o', value: 'FILE', description: 'Write it here rather than in the cache' },
      { name: 'no-open', description: 'Do not open a browser' },
      { name: 'projects', value: 'A,B', description: 'Lay out these projects too' },
      { name: 'filter', short: 'f', value: 'FILTER', isWordAlone: true, description: 'Lay out the tasks that match' },
      { name: 'selector', description: 'Pick the projects to lay out from a list' },
      { name: 'bg', value: 'FILE', description: 'A background image' },
      { name: 'bg-opacity', value: 'N', description: 'Its opacity, from 0 to 1' },
      NO_TASKWARRIOR,
    ],
    examples: [
      'ptui canvas project:web',
      'ptui canvas --selector',
      'ptui canvas --projects home,work -o board.html --no-open',
    ],
    load: async () => (await import('./canvas.ts')).run,
  },
  {
    name: 'time',
    operands: '[PATH…] [FILTER…]',
    summary: 'Total the time in Timewarrior and in egt logs',
    takesWords: true,
    options: [
      { name: 'from', value: 'DATE', description: 'The first day' },
      { name: 'to', value: 'DATE', description: 'The last day' },
      {
        name: 'by',
        value: 'KEY',
        choices: ['day', 'week', 'month', 'project', 'tag', 'task', 'interval'],
        description: 'What to total by; interval lists each one',
      },
      { name: 'format', value: 'FORMAT', choices: ['table', 'json', 'csv'], description: 'How to print it' },
      { name: 'stdin', description: 'Read Timewarrior’s extension format from standard input' },
      NO_TASKWARRIOR,
    ],
    examples: [
      'ptui time --from monday --by project',
      'ptui time project:web --from som --by interval --format csv',
      'ptui time --from 2026-03-01 --to 2026-03-31 --format csv',
    ],
    load: async () => (await import('./time.ts')).run,
  },
  {
    name: 'time install-extension',
    summary: 'Make `timew report ptui` work',
    examples: ['ptui time install-extension'],
    load: async () => (await import('./time.ts')).installExtension,
  },
  ...EGT_SUBCOMMANDS,
  ...ENV_SUBCOMMANDS,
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
  {
    name: 'keymap import',
    operands: 'taskwarrior-tui|vit',
    summary: 'Print the keys and settings of that program as a keymap and a config',
    options: [{ name: 'write', description: 'Merge them into your own files' }],
    examples: ['ptui keymap import vit', 'ptui keymap import taskwarrior-tui --write'],
    load: async () => (await import('./switching/importing.ts')).run,
  },
  {
    name: 'doctor',
    summary: 'Check versions, sources, settings and the terminal',
    options: [{ name: 'compare', description: 'Run your reports and contexts through both ptui and task instead' }],
    examples: ['ptui doctor', 'ptui doctor --compare'],
    load: async () => async (invocation) =>
      (await (invocation.flag('compare') ? import('./compare/run.ts') : import('./doctor.ts'))).run(),
  },
  COMPLETION,
];
