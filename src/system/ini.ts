// INI files as Python's configparser reads them. The npm parsers cut a value at `#` or `;`, which formats and patterns hold.

export interface IniEntry {
  readonly section: string;
  /** As it is written. configparser would lower its case. */
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

/** `unreadable` has the numbers of the lines that are no section, setting or comment. */
export function parseIni(text: string): { entries: IniEntry[]; unreadable: number[] } {
  const entries: IniEntry[] = [];
  const unreadable: number[] = [];
  let section: string | undefined;
  let indent = Number.POSITIVE_INFINITY;
  for (const [index, raw] of text.split(/\r\n|\r|\n/).entries()) {
    const [line, depth, last] = [raw.trim(), raw.search(/\S/), entries.at(-1)];
    const [, name] = /^\[(.+)\]/.exec(line) ?? [];
    const at = line.search(/[=:]/);
    if (line === '' || /^[#;]/.test(line)) continue;
    if (last && depth > indent) entries[entries.length - 1] = { ...last, value: `${last.value}\n${line}`.trim() };
    else if (name !== undefined) [section, indent] = [name, Number.POSITIVE_INFINITY];
    else if (section === undefined || at < 1) unreadable.push(index + 1);
    else {
      entries.push({ section, key: line.slice(0, at).trim(), value: line.slice(at + 1).trim(), line: index + 1 });
      indent = depth;
    }
  }
  return { entries, unreadable };
}
