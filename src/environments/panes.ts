import { basename } from 'node:path';
import { run } from '../system/process.ts';
import type { Session } from './tmux.ts';

const SHELL = /^-?(a|ba|c|da|fi|k|mk|tc|z)?sh(-[\d.]+)?$|^-?nu$/;

/** What would end with the session, other than shells and this ptui. A suspended or background job counts too. */
export async function programsIn({ id }: Session): Promise<string[]> {
  const format = '#{pane_pid} #{pane_current_command}';
  const [listed, table] = await Promise.all([
    run('tmux', ['-u', 'list-panes', '-s', '-t', id, '-F', format]),
    run('ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'stat=', '-o', 'comm=']).catch(() => undefined),
  ]);
  const processes = [...(table?.stdout ?? '').matchAll(/^ *(\d+) +(\d+) +[^Z ]\S* +(.+)$/gm)].map(
    ([, pid = '', parent, command = '']) => ({ pid, parent, name: basename(command) }),
  );
  const from = (pid: string, name: string): string[] => {
    if (pid === String(process.pid)) return [];
    if (!SHELL.test(name)) return [name];
    return processes.filter(({ parent }) => parent === pid).flatMap((child) => from(child.pid, child.name));
  };
  // Without ps, there is only what tmux sees in the foreground.
  const names = [...listed.stdout.matchAll(/^(\d+) (.+)$/gm)].flatMap(([, pid = '', foreground = '']) =>
    from(pid, processes.find((it) => it.pid === pid)?.name ?? foreground),
  );
  return [...new Set(names)];
}
