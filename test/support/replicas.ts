import { scratch } from './home.ts';

/** Two Taskwarrior 3 databases that sync through a folder, and begin with the same tasks. Only `here` makes instances. */
export function replicas(tasks, taskrc = '') {
  const shared = `${taskrc}\nsync.local.server_dir=${scratch().dir}`;
  const [here, there] = [scratch().taskwarrior(tasks, shared), scratch().taskwarrior([], `${shared}\nrecurrence=off`)];
  const syncBoth = () => {
    for (const home of [here, there, here]) home.task('sync');
  };
  syncBoth();
  return { here, there, syncBoth };
}
