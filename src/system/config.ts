import { closest } from 'fastest-levenshtein';
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import * as v from 'valibot';
import { type Config, configSchema, DEFAULT_CONFIG, WORKDAY_NAMES } from './config-schema.ts';
import { type Problem, reasonOf } from './errors.ts';
import { MAX_SETTINGS_BYTES } from './limits.ts';
import { lineAt } from './lines.ts';
import { TOO_DEEP, tooDeepAt } from './nesting.ts';
import { configPath } from './paths.ts';
import { flawsOf, readTextFile } from './text-file.ts';
import { without } from './without.ts';

export interface LoadedConfig {
  readonly config: Config;
  readonly problems: readonly Problem[];
}

export const configFile = (): string => configPath('ptui', 'config.json');

export function workWeekOf({ hoursPerDay, workdays, effortUda }: Config): {
  hoursPerDay: number;
  workdays: number[];
  effortUda: string;
} {
  return { hoursPerDay, effortUda, workdays: workdays.map((name) => WORKDAY_NAMES.indexOf(name)) };
}

type Report = (offset: number, message: string) => void;

/** The value of one setting, without the items that are wrong; nothing if it is wrong as a whole. */
function readSetting(key: string, node: Node, report: Report): unknown {
  const value: unknown = getNodeValue(node);
  const { issues = [] } = v.safeParse(configSchema, { [key]: value });
  const paths = issues.map((issue) =>
    (issue.path ?? []).slice(1).map(({ key: step }) => (typeof step === 'number' ? step : String(step))),
  );
  issues.forEach(({ message: general, type, expected, received }, index) => {
    const isAboutKey = type === 'strict_object' && (expected === 'never' || received === 'undefined');
    const message = isAboutKey ? (expected === 'never' ? 'There is no such key' : 'It is missing') : general;
    const path = paths[index] ?? [];
    const place = findNodeAtLocation(node, path) ?? findNodeAtLocation(node, path.slice(0, 1)) ?? node;
    report(place.offset, `${[key, ...path].join('.')}: ${message}`);
  });
  if (issues.length === 0) return value;
  const rest = without(value, paths);
  return v.is(configSchema, { [key]: rest }) ? rest : undefined;
}

/** A bad setting is reported and keeps its default; the others still apply. */
function parseConfig(text: string, file: string): LoadedConfig {
  const problems: Problem[] = [];
  const report: Report = (offset, message) => {
    if (problems.length < 100) problems.push({ file, line: lineAt(text, offset), message });
  };
  const tooDeep = tooDeepAt(text);
  if (tooDeep !== undefined) {
    report(tooDeep, TOO_DEEP);
    return { config: DEFAULT_CONFIG, problems };
  }
  const errors: ParseError[] = [];
  const root = parseTree(text.replaceAll('\u00a0', ' '), errors, { allowTrailingComma: true, allowEmptyContent: true });
  for (const { offset, length, error } of errors.slice(0, 1)) {
    const advice = /[“”„‘’]/.test(text.slice(offset, offset + length))
      ? '; type a straight " for each smart quote'
      : '';
    report(offset, `Not valid JSON (${printParseErrorCode(error)})${advice}`);
  }
  if (root && root.type !== 'object') report(root.offset, 'The config is an object of settings');
  const known = Object.keys(configSchema.entries);
  const settings: Record<string, unknown> = {};
  for (const { children: [name, node] = [], offset } of root?.type === 'object' ? (root.children ?? []) : []) {
    const key = String(name?.value);
    if (!known.includes(key))
      report(offset, `Unknown setting "${key}"; did you mean ${closest(key.slice(0, 60), known)}?`);
    else if (node) settings[key] = readSetting(key, node, report);
  }
  return { config: v.parse(configSchema, settings), problems };
}

export async function loadConfig(): Promise<LoadedConfig> {
  try {
    const file = await readTextFile(configFile(), MAX_SETTINGS_BYTES);
    const { config, problems } = parseConfig(file.text.normalize(), file.path);
    return { config, problems: [...flawsOf(file), ...problems] };
  } catch (error) {
    const message = error instanceof RangeError ? `${configFile()} is nested too deeply` : reasonOf(error);
    return { config: DEFAULT_CONFIG, problems: [{ message }] };
  }
}
