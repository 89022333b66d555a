import { statSync } from 'node:fs';
import { localDate } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import type { Invocation } from '../arguments.ts';
import { print } from '../output.ts';
import { table } from '../table.ts';
import { egtAge } from './entries.ts';
import type { EgtProject } from './projects.ts';
import { withProjects } from './selecting.ts';

const ageOf = ({ page }: EgtProject, now: Instant): number => Math.max(0, now - statSync(page.file).mtimeMs);

export function list(invocation: Invocation): Promise<number> {
  const now = Date.now();
  const showsAge = invocation.flag('age');
  const row = (project: EgtProject): string[] => [
    ...(invocation.flag('files') ? [] : [project.name]),
    ...(showsAge ? [egtAge(ageOf(project, now))] : []),
    project.page.file,
  ];
  const ordered = (projects: readonly EgtProject[]): readonly EgtProject[] =>
    showsAge ? projects.toSorted((a, b) => ageOf(a, now) - ageOf(b, now)) : projects;
  return withProjects(invocation, (projects) => print(table(ordered(projects).map(row))), { mayBeNone: true });
}

interface Note {
  readonly indent: number;
  /** Where its text starts, after any bullet. */
  readonly margin: number;
  readonly date?: Instant;
  readonly text: string;
}

function noteIn(line: string): Note {
  const [lead = '', indent = ''] = /^(\s*)(?:[-*+•]\s+)?/.exec(line) ?? [];
  const [dated = '', year, month, day] = /^(\d{4})-(\d\d)-(\d\d):\s*/.exec(line.slice(lead.length)) ?? [];
  const date = dated ? localDate(Number(year), Number(month), Number(day)) : undefined;
  const text = line.slice(lead.length + (date === undefined ? 0 : dated.length)).trimEnd();
  return { indent: indent.length, margin: lead.length, date, text };
}

/** A project whose notes start with a heading has no next step, and goes last. A dated note goes by its date. */
function nextOf(project: EgtProject, now: Instant): { isIdle: boolean; span: number; row: string[] } | [] {
  const lines = project.page.notes.filter((line) => line.trim() !== '');
  const [first, second] = lines.slice(0, 2).map(noteIn);
  if (!first) return [];
  const text = second && second.indent > first.margin ? `${first.text.replace(/:$/, '')}: ${second.text}` : first.text;
  const isIdle = first.text.startsWith('# ');
  const due = isIdle ? undefined : first.date;
  const span = due === undefined ? ageOf(project, now) : due - now;
  const age = `${due !== undefined && due > now ? '+' : ''}${egtAge(span)}`;
  return { isIdle, span, row: [project.name, isIdle ? `(${age})` : age, text] };
}

export function next(invocation: Invocation): Promise<number> {
  const now = Date.now();
  return withProjects(invocation, (projects) => {
    const steps = projects.flatMap((project) => nextOf(project, now));
    steps.sort((a, b) => Number(a.isIdle) - Number(b.isIdle) || a.span - b.span);
    print(table([['Name', 'Age', 'First entry'], ...steps.map(({ row }) => row)]));
  });
}
