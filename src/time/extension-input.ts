import { parseCompactUtc } from '../model/dates.ts';
import type { Interval } from '../model/interval.ts';
import type { Instant } from '../model/task.ts';
import { reasonOf } from '../system/errors.ts';
import { escapeControls, parseInterval } from './interval-json.ts';

export interface ExtensionInput {
  readonly start?: Instant;
  readonly end?: Instant;
  readonly intervals: readonly Interval[];
  isOn(setting: string, fallback: boolean): boolean;
}

/** Finds each object of an array in any layout, so that a mistake can be given its line. */
function objectsIn(json: string, fail: (offset: number, reason: string) => never): { text: string; offset: number }[] {
  const objects: { text: string; offset: number }[] = [];
  let [depth, opened] = [0, 0];
  if (!json.trimStart().startsWith('[')) fail(Math.max(0, json.search(/\S/)), 'expected a JSON array of intervals');
  for (const { 0: token, index } of json.matchAll(/"(?:\\.|[^"\\\n])*"|[^\s,]/g)) {
    const isOpening = token === '{' || token === '[';
    if ((depth === 1 && token !== '{' && token !== ']') || (depth === 0 && index !== json.search(/\S/)))
      fail(index, 'expected an interval');
    if (isOpening && ++depth === 2) opened = index;
    if ((token === '}' || token === ']') && --depth === 1)
      objects.push({ text: json.slice(opened, index + 1), offset: opened });
  }
  return depth === 0 ? objects : fail(depth > 1 ? opened : json.trimEnd().length, 'this is not closed');
}

/** Reads what Timewarrior hands an extension: `name: value` lines, an empty line, and the intervals. */
export function parseExtensionInput(text: string): ExtensionInput {
  const lines = text.split(/\r\n|\r|\n/);
  const failAt = (line: number, reason: string): never => {
    throw new Error(`standard input, line ${line}: ${reason}`);
  };
  const blank = lines.findIndex((line) => line.trim() === '');
  const settings = new Map(
    lines.slice(0, blank < 0 ? undefined : blank).map((line, index) => {
      const [, name = failAt(index + 1, 'expected “name: value”, or an empty line before the intervals'), value = ''] =
        /^([^\s:[{][^:]*):(.*)$/s.exec(line) ?? [];
      return [name, { value: value.trim(), line: index + 1 }];
    }),
  );
  if (blank < 0) failAt(lines.length, 'expected an empty line, and then the intervals');
  const json = lines.slice(blank + 1).join('\n');
  const fail = (offset: number, reason: string): never =>
    failAt(blank + 1 + json.slice(0, offset).split('\n').length, reason);
  const intervals = objectsIn(json, fail).map((object) => {
    try {
      return parseInterval(JSON.parse(escapeControls(object.text)));
    } catch (error) {
      return fail(object.offset, error instanceof SyntaxError ? 'not valid JSON' : reasonOf(error));
    }
  });
  const bound = (name: string): Instant | undefined => {
    const { value, line = 0 } = settings.get(name) ?? {};
    return value
      ? (parseCompactUtc(value) ?? failAt(line, `${name} is not a time such as 20260302T083000Z`))
      : undefined;
  };
  return {
    start: bound('temp.report.start'),
    end: bound('temp.report.end'),
    intervals,
    isOn: (name, fallback) =>
      settings.has(name) ? /^(on|1|yes|y|true)$/i.test(settings.get(name)?.value ?? '') : fallback,
  };
}
