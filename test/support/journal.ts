import { existsSync } from 'node:fs';

export const JOURNAL = '.local/state/ptui/journal.jsonl';

/** The records of the journal, without its header and without lines that are cut short. */
export function records(home) {
  const lines = existsSync(home.path(JOURNAL)) ? home.read(JOURNAL).split('\n') : [];
  return lines.flatMap((line) => {
    try {
      const json = JSON.parse(line);
      return json.type ? json : [];
    } catch {
      return [];
    }
  });
}

export const writeRecords = (home, list) =>
  home.write(JOURNAL, [{ journal: 1 }, ...list].map((record) => `${JSON.stringify(record)}\n`).join(''), 0o600);

/** Makes the journal what a kill would have left before the records of these types were written. */
export const dropRecords = (home, ...types) =>
  writeRecords(
    home,
    records(home).filter(({ type }) => !types.includes(type)),
  );

export function unendedSteps(home) {
  const all = records(home);
  const ended = new Set(all.flatMap(({ type, id }) => (type === 'end' ? id : [])));
  return all.filter(({ type, id }) => type === 'step' && !ended.has(id));
}
