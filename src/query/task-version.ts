/** The installed version travels with the taskrc, under a key that `task` does not have. */
export const VERSION_KEY = '_version';

/** Without Taskwarrior, ptui behaves as the newest version does. */
export function isTaskOlderThan(taskrc: ReadonlyMap<string, string>, major: number, minor = 0): boolean {
  const [first = major, second = minor] = taskrc.get(VERSION_KEY)?.match(/\d+/g)?.map(Number) ?? [];
  return first < major || (first === major && second < minor);
}
