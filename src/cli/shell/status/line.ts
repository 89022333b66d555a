import type { Instant } from '../../../model/task.ts';
import { hoursAndMinutes } from '../../../model/wording.ts';
import type { JsonObject } from '../../../query/task-json.ts';
import { printable, printableJson } from '../../../text/printable.ts';

/** All that is needed to print the status at any moment until something changes. */
export interface Status {
  readonly overdue: number;
  readonly today: number;
  readonly pending: number;
  /** `task` is in export's form. Time can be on the clock without a task. */
  readonly running?: {
    readonly text: string;
    readonly project?: string;
    readonly since: Instant;
    readonly task?: JsonObject;
  };
  readonly isJson: boolean;
  readonly template?: string;
}

const LOOKALIKES: Readonly<Record<string, string>> = {
  '#': '＃',
  '%': '％',
  $: '＄',
  '`': 'ˋ',
  '\\': '＼',
};

/**
 * tmux and the shells each have their own escapes, and expand a text a varying number of times. So the characters
 * that start a format, a prompt sequence or a substitution become ones that only look like them.
 */
const inert = (text: string): string => printable(text).replace(/#(?!\d)|[%$`\\]/g, (sign) => LOOKALIKES[sign] ?? '');

const elapsedOf = ({ running }: Status, now: Instant): number => Math.max(0, now - (running?.since ?? now));

function valuesOf(status: Status, now: Instant) {
  const { overdue, today, pending, running } = status;
  const [description, elapsed] = running ? [inert(running.text), hoursAndMinutes(elapsedOf(status, now))] : ['', ''];
  const active = running ? `● ${elapsed} ${description}` : '';
  return { overdue, today, pending, active, description, project: inert(running?.project ?? ''), elapsed };
}

/** `#{…}`, `%{…}`, `%F{…}`, `%K{…}` and `${…}` belong to tmux or the shell. */
const PLACEHOLDER = /(?<![#%$]|%[FKD])\{(\w+)\}/g;

/** Why the template cannot be used, if it cannot. */
export function templateProblem(template: string): string | undefined {
  const known = Object.keys(valuesOf({ overdue: 0, today: 0, pending: 0, isJson: false }, 0));
  const unknown = [...template.matchAll(PLACEHOLDER)].find(([, name = '']) => !known.includes(name));
  return unknown && `there is no ${unknown[0]}; there are ${known.map((name) => `{${name}}`).join(' ')}`;
}

export function lineOf(status: Status, now: Instant): string {
  const { overdue, today, pending, running, isJson, template } = status;
  if (isJson)
    return printableJson({
      overdue,
      today,
      pending,
      active: running?.task ?? null,
      description: running?.text ?? null,
      start: running ? new Date(running.since).toISOString().replace(/[-:]|\.\d+/g, '') : null,
      elapsed: running ? Math.floor(elapsedOf(status, now) / 1000) : null,
    });
  const values = valuesOf(status, now);
  if (template === undefined)
    return [values.active, overdue && `${overdue} overdue`, today && `${today} today`].filter(Boolean).join(' · ');
  const byName = new Map(Object.entries(values));
  return template.replace(PLACEHOLDER, (_, name) => String(byName.get(name)));
}
