import * as v from 'valibot';
import { paletteSchema } from './palette-schema.ts';
import { targetDaysSchema } from './target-schema.ts';

const described = <Schema extends v.GenericSchema>(schema: Schema, text: string) => v.pipe(schema, v.description(text));

export const WORKDAY_NAMES = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'] as const;

export const VIEW_NAMES = ['today', 'tasks', 'graph', 'plan', 'calendar', 'time', 'charts'] as const;

const customCommand = v.strictObject({
  name: v.pipe(v.string(), v.regex(/^[A-Z][A-Za-z0-9]*$/, 'Expected a PascalCase name such as OpenTicket')),
  description: v.optional(v.string(), 'A custom command'),
  argv: v.pipe(v.array(v.string()), v.minLength(1, 'Expected a program and its arguments')),
  run: v.optional(v.picklist(['background', 'pane', 'terminal']), 'background'),
  pause: v.optional(v.boolean()),
});

const between = (least: number, most: number) => v.pipe(v.number(), v.minValue(least), v.maxValue(most));

export const configSchema = v.strictObject({
  $schema: v.optional(v.string()),
  paths: v.optional(described(v.array(v.string()), 'Files and folders to open when no PATH is given.'), []),
  keymap: v.optional(
    described(v.string(), 'A preset to lay over the default keys: gpui, taskwarrior-tui, vit or emacs.'),
  ),
  theme: v.optional(
    described(
      v.picklist(['auto', 'dark', 'light', 'taskwarrior']),
      '`auto` suits any background; `taskwarrior` uses the colour rules of the taskrc.',
    ),
    'auto',
  ),
  colors: v.optional(
    described(v.picklist([0, 16, 256]), 'How many colours to use. By default, what the terminal offers.'),
  ),
  palette: v.optional(described(paletteSchema, 'Colours by role: a name, a number from 0 to 255, or #rrggbb.')),
  ascii: v.optional(
    described(
      v.boolean(),
      'Draw with ASCII only. By default, only where the locale is C, or names another character set than UTF-8.',
    ),
  ),
  mouse: v.optional(described(v.boolean(), 'Scroll with the wheel and select by a click.'), true),
  view: v.optional(described(v.picklist(VIEW_NAMES), 'The view to open on. By default, the last one used.')),
  report: v.optional(described(v.string(), 'The report to open on. By default, the last one used.')),
  reportFilters: v.optional(
    described(v.record(v.string(), v.string()), 'Filters that take the place of the taskrc’s, by report.'),
    {},
  ),
  preview: v.optional(described(v.boolean(), 'Open with the preview pane shown.'), false),
  confirm: v.optional(described(v.record(v.string(), v.boolean()), 'Whether to ask first, by command.'), {}),
  columns: v.optional(
    described(v.array(v.string()), 'The columns of the default table, such as `description` or `due.relative`.'),
  ),
  filters: v.optional(described(v.record(v.string(), v.string()), 'Saved filters, by name.'), {}),
  commands: v.optional(described(v.array(customCommand), 'Custom commands.'), []),
  journal: v.optional(
    described(v.boolean(), 'Keep queued edits, the stage, drafts and undo between runs. It is read at the start.'),
    true,
  ),
  syncMinutes: v.optional(described(between(0, 10_000), 'Run `task sync` this often. 0 is never.'), 0),
  taskTimeoutSeconds: v.optional(described(between(1, 3600), 'Stop a `task` that has not answered by then.'), 60),
  hoursPerDay: v.optional(
    described(v.pipe(between(1, 24), v.multipleOf(0.25)), 'The length of a working day, for forecasts.'),
    8,
  ),
  workdays: v.optional(
    described(v.pipe(v.array(v.picklist(WORKDAY_NAMES)), v.minLength(1)), 'The days on which work is done.'),
    ['mon', 'tue', 'wed', 'thu', 'fri'],
  ),
  effortUda: v.optional(
    described(v.pipe(v.string(), v.minLength(1)), 'The UDA that holds the effort of a Taskwarrior task.'),
    'effort',
  ),
  dailyTargetHours: v.optional(
    described(between(0, 24), 'The hours to track on each working day. 0 shows no balance.'),
    0,
  ),
  targetHoursByDay: v.optional(
    described(v.record(targetDaysSchema, between(0, 24)), 'Other targets, by weekday, date or range of dates.'),
    {},
  ),
});

export type Config = v.InferOutput<typeof configSchema>;
export type CustomCommand = Config['commands'][number];

export const DEFAULT_CONFIG: Config = v.parse(configSchema, {});
