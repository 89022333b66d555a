import { compareNames, unique } from '../model/collections.ts';
import type { Task } from '../model/task.ts';
import { NO_PROJECT } from '../model/wording.ts';
import { printable } from '../text/printable.ts';

// A numbered prompt for projects. It writes to standard error, so that standard output holds only the result.

export interface Choice {
  readonly number: number;
  /** Empty for the tasks without a project. */
  readonly name: string;
  /** Including those of its subprojects. */
  readonly tasks: number;
}

/** The choices that the user picked, those to list next, or what is wrong with the answer. */
export type Reply = { picked: readonly Choice[] } | { listed: readonly Choice[] } | { problem: string };

const QUESTION = 'Numbers (1 3 5-7), all, or text to search for: ';

export function choicesOf(tasks: readonly Task[]): Choice[] {
  const counts = new Map<string, number>();
  for (const { fields } of tasks) {
    const parts = (fields.project ?? '').split('.');
    for (const name of parts.map((_, index) => parts.slice(0, index + 1).join('.')))
      if (name !== '' || !fields.project) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([name, tasks], index) => ({ number: index + 1, name, tasks }));
}

/** A choice keeps its number in a search, and `all` means those listed. After `/`, any text is a search. */
export function replyTo(answer: string, choices: readonly Choice[], listed: readonly Choice[]): Reply {
  if (answer.toLowerCase() === 'all') return { picked: listed };
  if (!/^\d[\d\s,-]*$/.test(answer)) {
    const text = answer.replace(/^\//, '');
    const found = choices.filter(({ name }) => (name || NO_PROJECT).toLowerCase().includes(text.toLowerCase()));
    return found.length > 0 ? { listed: found } : { problem: `No project has “${text}” in its name` };
  }
  const picked: Choice[] = [];
  for (const word of answer.match(/[^\s,]+/g) ?? []) {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(word) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (!(from >= 1 && from <= to && to <= choices.length))
      return { problem: `“${word}” is not a number or a range from 1 to ${choices.length}` };
    picked.push(...choices.slice(from - 1, to));
  }
  return { picked: unique(picked) };
}

function tell(lines: readonly string[]): void {
  process.stderr.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Asks until the user picks. An empty answer, the end of the input or ctrl-c throws. */
export async function selectProjects(tasks: readonly Task[]): Promise<string[]> {
  const choices = choicesOf(tasks);
  if (choices.length === 0) throw new Error('There is no open task, and so no project to pick');
  const width = String(choices.length).length + 2;
  let listed: readonly Choice[] = choices;
  const list = (): void =>
    tell(
      listed.map(({ number, name, tasks }) => `${String(number).padStart(width)}  ${name || NO_PROJECT} (${tasks})`),
    );
  const { createInterface } = await import('node:readline');
  const terminal = createInterface({ input: process.stdin, output: process.stderr, prompt: QUESTION });
  list();
  terminal.prompt();
  try {
    for await (const line of terminal) {
      if (line.trim() === '') break;
      const reply = replyTo(line.trim(), choices, listed);
      if ('picked' in reply) return reply.picked.map(({ name }) => name);
      if ('problem' in reply) tell([reply.problem]);
      else {
        listed = reply.listed;
        list();
      }
      terminal.prompt();
    }
  } finally {
    terminal.close();
  }
  tell(['']);
  throw new Error('No project was picked, so no page was written');
}
