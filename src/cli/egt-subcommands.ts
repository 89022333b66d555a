import type { Option, Subcommand } from './arguments.ts';

const ARCHIVED: Option = { name: 'archived', description: 'Include archived projects' };

/** A subcommand that works on the projects that its operands select. */
function onProjects(name: string, rest: Omit<Subcommand, 'name'>): Subcommand {
  const options = [...(rest.options ?? []), ARCHIVED];
  return { name: `egt ${name}`, operands: '[PROJECT…]', takesWords: true, ...rest, options };
}

export const EGT_SUBCOMMANDS: readonly Subcommand[] = [
  {
    name: 'egt annotate',
    operands: 'FILE',
    summary: 'Print an egt file with its durations, totals, commits and t lines filled in',
    options: [{ name: 'stdin', description: 'Read the content of FILE from standard input' }],
    examples: ['ptui egt annotate shed.egt', 'ptui egt annotate --stdin shed.egt < draft'],
    load: async () => (await import('./egt-annotate.ts')).run,
  },
  {
    name: 'egt scan',
    operands: '[DIR…]',
    summary: 'Find egt projects, by default below the home folder, and remember them',
    examples: ['ptui egt scan ~/src'],
    load: async () => (await import('./egt/scan.ts')).scan,
  },
  onProjects('list', {
    summary: 'List the egt projects',
    options: [
      { name: 'files', description: 'Print only their files' },
      { name: 'age', description: 'Show how long ago each file changed, newest first' },
    ],
    examples: ['ptui egt list --archived', "ptui egt list 'web*' +client -paused"],
    load: async () => (await import('./egt/listing.ts')).list,
  }),
  onProjects('summary', {
    summary: 'Show the hours and last activity of each egt project',
    options: [
      { name: 'name', description: 'Sort by name, which is the default' },
      { name: 'tasks', description: 'Sort by the number of open Taskwarrior tasks' },
      { name: 'update', description: 'Sort by the last log entry' },
    ],
    examples: ['ptui egt summary', 'ptui egt summary --update +client'],
    load: async () => (await import('./egt/summary.ts')).summary,
  }),
  onProjects('next', {
    summary: 'Show the first note of each egt project',
    examples: ['ptui egt next'],
    load: async () => (await import('./egt/listing.ts')).next,
  }),
  onProjects('weekrpt', {
    summary: 'Show the last week’s hours by tag and by project, and its log',
    examples: ['ptui egt weekrpt +client'],
    load: async () => (await import('./egt/reports.ts')).weekReport,
  }),
  onProjects('monthrpt', {
    summary: 'Show the hours of each day in the logs',
    examples: ['ptui egt monthrpt shed'],
    load: async () => (await import('./egt/reports.ts')).monthReport,
  }),
  onProjects('print_log', {
    summary: 'Print the logs as one, oldest entry first',
    examples: ['ptui egt print_log shed garden'],
    load: async () => (await import('./egt/printing.ts')).printLog,
  }),
  onProjects('cat', {
    summary: 'Print egt files, with their durations and t lines up to date',
    options: [
      { name: 'raw', short: 'r', description: 'Print the files as they are' },
      { name: 'log', short: 'l', description: 'Print only the logs, as print_log does' },
    ],
    examples: ['ptui egt cat shed'],
    load: async () => (await import('./egt/printing.ts')).cat,
  }),
  onProjects('grep', {
    operands: 'PATTERN [PROJECT…]',
    summary: 'Run git grep in the projects’ repositories',
    examples: ['ptui egt grep TODO +client'],
    load: async () => (await import('./egt/repositories.ts')).grep,
  }),
  onProjects('mrconfig', {
    summary: 'Print a section of .mrconfig for each of the projects’ repositories',
    examples: ['ptui egt mrconfig >> ~/.mrconfig'],
    load: async () => (await import('./egt/repositories.ts')).mrconfig,
  }),
  onProjects('edit', {
    summary: 'Open a project’s file in its editor',
    examples: ['ptui egt edit shed'],
    load: async () => (await import('./egt/opening.ts')).edit,
  }),
  onProjects('term', {
    summary: 'Go to a project’s environment, or to a tmux session in its folder',
    examples: ['ptui egt term shed'],
    load: async () => (await import('./egt/opening.ts')).term,
  }),
  onProjects('work', {
    summary: 'Do as term does, and edit the project’s file in a new window there',
    examples: ['ptui egt work shed'],
    load: async () => (await import('./egt/opening.ts')).work,
  }),
  onProjects('archive', {
    summary: 'Write old log entries to files in each project’s Archive-Dir',
    options: [
      { name: 'month', short: 'm', value: 'YYYY-MM', description: 'The last month to archive, if not last month' },
      { name: 'remove-old', description: 'Then take those entries out of the project’s file' },
      { name: 'singlefile', short: 's', description: 'Write one file, rather than one for each month' },
      { name: 'output', short: 'o', value: 'FILE', description: 'Write the report here rather than print it' },
    ],
    examples: ['ptui egt archive --month 2026-03 --remove-old shed'],
    load: async () => (await import('./egt/archive.ts')).archive,
  }),
  onProjects('backup', {
    operands: '[FILE] [PROJECT…]',
    summary: 'Make a tar of the egt files, their Backup paths, and their git settings and hooks',
    examples: ['ptui egt backup', 'ptui egt backup projects.tar.gz +client'],
    load: async () => (await import('./egt/backup.ts')).backup,
  }),
];
