import type { Option } from '../arguments.ts';
import { COMPLETION } from '../subcommands.ts';
import type { Request } from './request.ts';

// The commands of `ptui-task`. Parsing, `--help`, completions and the man page all derive from this.

export interface ShellCommand {
  readonly name: string;
  /** What stands before it and after it, as help shows that. */
  readonly before?: string;
  readonly after?: string;
  readonly summary: string;
  /** Besides `COMMON_OPTIONS`. */
  readonly options?: readonly Option[];
  readonly examples: readonly string[];
  load(): Promise<(request: Request) => Promise<number>>;
}

export const COMMON_OPTIONS: readonly Option[] = [
  { name: 'json', description: 'Print JSON; tasks are as in ptui export' },
  { name: 'yes', description: 'Do not ask before an edit of several tasks, an undo or a redo' },
  { name: 'no-taskwarrior', description: 'Use files only' },
  { name: 'version', description: 'Print the version' },
];

const TO: Option = {
  name: 'to',
  value: 'SOURCE',
  description: 'Add to taskwarrior, inbox, a file, or a file’s project',
};

const adding = (name: 'add' | 'log', summary: string, examples: readonly string[]): ShellCommand => ({
  name,
  after: 'MODIFICATIONS [-- TEXT]',
  summary,
  options: [TO],
  examples,
  load: async () => (await import('./adding.ts'))[name],
});

type EditName = 'done' | 'delete' | 'start' | 'stop' | 'modify' | 'annotate' | 'postpone';

const editing = (name: EditName, summary: string, example: string, after?: string): ShellCommand => ({
  name,
  before: 'FILTER…',
  after,
  summary,
  examples: [example],
  load: async () => (await import('./editing.ts')).EDITS[name],
});

const showing = (name: 'list' | 'today' | 'info' | 'count', summary: string, example: string): ShellCommand => ({
  name,
  before: name === 'info' ? 'FILTER…' : '[FILTER…]',
  summary,
  examples: [example],
  load: async () => (await import('./showing.ts'))[name],
});

const reversing = (name: 'undo' | 'redo', summary: string): ShellCommand => ({
  name,
  summary,
  examples: [`ptui-task ${name} --yes`],
  load: async () => (await import('./undoing.ts'))[name],
});

export const LIST = showing(
  'list',
  'List the tasks, as the app does. A report’s name lists that report',
  'ptui-task +home ready',
);

export const SHELL_COMMANDS: readonly ShellCommand[] = [
  adding('add', 'Add a task, or with - one for each line of standard input', [
    'ptui-task add pay rent due:next monday +home',
    'ptui-task add --to plan.project.txt -- text with due: and +signs',
    'ptui-task add +inbox - < ideas.txt',
  ]),
  adding('log', 'Add a task that is already done', ['ptui-task log called the bank']),
  editing('done', 'Complete tasks', 'ptui-task 12 done'),
  editing('delete', 'Delete tasks', 'ptui-task +someday delete --yes'),
  editing('start', 'Start a task, and stop the one that is running', 'ptui-task 3f9a01c2 start'),
  editing('stop', 'Stop tasks', 'ptui-task +ACTIVE stop'),
  editing('modify', 'Modify tasks, in Taskwarrior’s syntax', 'ptui-task 12 modify +next due:fri noon', 'MODIFICATIONS'),
  editing('annotate', 'Add a note to tasks', 'ptui-task 12 annotate ask for Ada', 'TEXT'),
  editing(
    'postpone',
    'Move the dates of tasks, by a duration or to a date',
    'ptui-task +OVERDUE postpone tomorrow',
    'WHEN',
  ),
  LIST,
  showing('today', 'Show what to do today', 'ptui-task today'),
  showing('info', 'Show the details of tasks', 'ptui-task 12 info'),
  showing('count', 'Count the tasks that list would show', 'ptui-task +inbox count'),
  {
    name: 'status',
    before: '[FILTER…]',
    summary: 'Print the running task and the counts of overdue and today, for a prompt or a status line',
    options: [
      {
        name: 'format',
        value: 'TEMPLATE',
        description: 'The line of status, with {overdue} {today} {pending} {active} {description} {project} {elapsed}',
      },
    ],
    examples: ['ptui-task status', "ptui-task +work status --format '{overdue}/{today} {description}'"],
    load: async () => (await import('./status/status.ts')).status,
  },
  reversing('undo', 'Take back the last edit, made here or in the app'),
  reversing('redo', 'Make the undone edit again'),
  {
    name: 'capture',
    summary: 'Ask for one task in the app’s Add prompt, add it, and exit',
    options: [TO],
    examples: ['ptui-task capture --to inbox', 'tmux display-popup -E -w 80 -h 8 ptui-task capture'],
    load: async () => (await import('./capture.ts')).capture,
  },
  {
    name: 'completion',
    after: 'bash|zsh|fish',
    summary: COMPLETION.summary,
    examples: ['eval "$(ptui-task completion bash)"'],
    load: async () => async (request) => (await COMPLETION.load())({ ...request, operands: request.after }),
  },
];
