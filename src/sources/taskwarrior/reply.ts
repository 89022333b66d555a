import { difference, type Update } from '../../model/change.ts';
import type { Task } from '../../model/task.ts';
import type { RunResult } from '../../system/process.ts';
import { parseTaskLine } from './export.ts';

// What `task` prints when it writes.

/** With this, `task` prints what each hook was given and gave back. Nothing else tells its changes from a shell's. */
export const TRACE_HOOKS = 'rc.debug.hooks=2';
/** It ends with `Perf task`, or earlier if the call fails. */
const TRACE =
  /^Timer Config::load .*^(Perf task |Hook: Completed with status |Filtered \d+ tasks |Found hook script | {2}\S+MODIFICATION)[^\n]*$/ms;

const CHATTER =
  /^(Configuration override|TASK(RC|DATA) override|Imported \d|No tasks specified|Note: Modified task|There (is|are) \d+ local change|Recently upgraded|Found existing '\*\.data'|Warning: You have specified that the 'entry')/;

export function messageLines(text: string): string[] {
  return text.split('\n').flatMap((line) => (line.trim() === '' || CHATTER.test(line) ? [] : line.trim()));
}

/** What hooks and `task` itself had to say. Standard output is left out: it only repeats the tasks' descriptions. */
export const messagesOf = ({ stderr }: RunResult): string[] => messageLines(stderr.replace(TRACE, ''));

export function failureOf(ran: RunResult): string {
  const messages = messagesOf(ran);
  return (
    (messages.length > 0 ? messages : messageLines(ran.stdout)).join(' ').slice(0, 2000) || `exit code ${ran.exitCode}`
  );
}

/** How many tasks a verb changed, from its closing `Modified 3 tasks.`, or `undefined` if it did not get that far. */
export function countOf({ stdout, stderr }: RunResult): number | undefined {
  const count = /(\d+) tasks?\.\s*$/.exec(stdout)?.[1];
  if (count !== undefined) return Number(count);
  return /^No tasks specified/m.test(stderr) ? 0 : undefined;
}

/**
 * What the call did to the task, hooks' changes included: from what the first hook was given to what the last gave
 * back. `undefined` if no hook ran for it.
 */
export function tracedChange(
  { stderr }: RunResult,
  uuid: string,
  dateFields: ReadonlySet<string>,
): Pick<Update, 'before' | 'after'> | undefined {
  const trace = TRACE.exec(stderr)?.[0] ?? '';
  const tasksUnder = (heading: string): Task[] =>
    [...trace.matchAll(new RegExp(`^Hook: ${heading}\\n((?: {2}[^\\n]*\\n)*)`, 'gm'))]
      .flatMap(([, lines = '']) => lines.split('\n'))
      .flatMap((line) => (line.startsWith('  {') ? (parseTaskLine(line.trim(), dateFields)?.task ?? []) : []))
      .filter((task) => task.uuid === uuid);
  const [given, returned] = [tasksUnder('input').at(0), tasksUnder('output').at(-1)];
  return given && returned && (difference(given, returned.fields) ?? { before: {}, after: {} });
}
