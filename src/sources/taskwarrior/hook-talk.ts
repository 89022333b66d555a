/** What `timew` prints when its stock hook starts, stops or retags an interval. */
const OF_TIMEWARRIOR =
  /^((Tracking|Recorded) |(Started|Current|Ended|Total) +[\d:T-]+$|Note: '.*' is a new tag|(Added|Removed) .* (to|from) @\d|Annotated @\d|Removed annotation from @\d|There is no active time tracking)/;

/** Two lines that differ only in numbers, ids and quoted text say the same. */
const shapeOf = (line: string): string => line.replace(/'[^']*'|"[^"]*"|[\da-f]{7,}|\d+/g, '');

/** Tells news from routine in what hooks print. Routine is Timewarrior's report, and whatever the last write said too. */
export class HookTalk {
  #last: ReadonlySet<string> = new Set();

  sorted(lines: readonly string[]): { news: string[]; chatter: string[] } {
    const last = this.#last;
    const isRoutine = (line: string): boolean => OF_TIMEWARRIOR.test(line) || last.has(shapeOf(line));
    this.#last = new Set(lines.map(shapeOf));
    return { news: lines.filter((line) => !isRoutine(line)), chatter: lines.filter(isRoutine) };
  }
}
