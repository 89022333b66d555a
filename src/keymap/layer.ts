import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Action, Call } from './action.ts';
import { keyAdvice, nearest, quoteAdvice } from './advice.ts';
import { isKindOfModal } from './borrowing.ts';
import { type Chord, parseChord } from './chord.ts';

export interface Binding {
  readonly context: string;
  readonly keys: readonly Chord[];
  /** It is left out wherever a higher layer binds its keys, their start, or a sequence that starts with them. */
  readonly yields?: boolean;
  /** `null` unbinds. */
  readonly action: Action | null;
  readonly layer: string;
}

export interface KeymapProblem {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

export interface Layer {
  readonly bindings: readonly Binding[];
  /** The contexts that it turns off, so that `Modal` applies in their place. */
  readonly off?: readonly string[];
  readonly problems: readonly KeymapProblem[];
}

/** The names that a keymap may use. */
export interface Catalogue {
  readonly contexts: readonly string[];
  /** For each command, whether it takes an argument. */
  readonly commands: ReadonlyMap<string, boolean>;
}

type Report = (node: Pick<Node, 'offset'>, message: string) => undefined;

function propertiesOf(object: Node): [key: Node, value: Node][] {
  return (object.children ?? []).flatMap(({ children: [key, value] = [] }): [Node, Node][] =>
    key && value ? [[key, value]] : [],
  );
}

function readContexts(node: Node | undefined, { contexts }: Catalogue, report: Report): string[] {
  if (!node) return ['Global'];
  if (node.type !== 'string') return report(node, '"context" must be a string such as "Table || Graph"') ?? [];
  const names = String(node.value)
    .split('||')
    .map((name) => name.trim());
  for (const name of names)
    if (!contexts.includes(name)) report(node, `Unknown context "${name}"; ${nearest(name, contexts)}`);
  return names.filter((name) => contexts.includes(name));
}

function readKeys(node: Node, report: Report): Chord[] | undefined {
  const words = node.value === ' ' ? ['space'] : String(node.value).normalize().trim().split(/\s+/);
  const bad = words.find((word) => parseChord(word) === undefined);
  if (bad === undefined) return words.flatMap((word) => parseChord(word) ?? []);
  return report(node, `Unknown key "${bad}"; ${keyAdvice(bad)}`);
}

const FORMS =
  'A binding is "Command", ["Command", "argument"], { "prompt": ["Command", "text"] }, { "do": […] } or null';

/** The value of an object that has this key and no other. */
function soleValue(node: Node, name: string): Node | undefined {
  const [first, ...others] = node.type === 'object' ? propertiesOf(node) : [];
  return first?.[0].value === name && others.length === 0 ? first[1] : undefined;
}

function readCall(node: Node, { commands }: Catalogue, report: Report): Call | undefined {
  const inPrompt = soleValue(node, 'prompt');
  const value: unknown = getNodeValue(inPrompt ?? node);
  const [command, argument, ...extra]: unknown[] = Array.isArray(value) ? value : [value];
  if (typeof command !== 'string' || extra.length > 0 || !/undefined|string|number/.test(typeof argument))
    return report(node, FORMS);
  if (!commands.has(command))
    return report(node, `Unknown command "${command}"; ${nearest(command, [...commands.keys()])}`);
  if (argument === undefined) return { command };
  if (inPrompt) return { command, typed: String(argument) };
  return commands.get(command) ? { command, argument: String(argument) } : report(node, `${command} takes no argument`);
}

/** A list with a mistake in it binds nothing, since the other commands alone may do harm. */
function readAction(node: Node, catalogue: Catalogue, report: Report): Action | null | undefined {
  if (node.type === 'null') return null;
  const list = soleValue(node, 'do');
  if (!list) return readCall(node, catalogue, report);
  if (list.type !== 'array' || !list.children?.length)
    return report(list, '"do" takes a list of commands, such as [["Modify", "+seen"], "SelectNextRow"]');
  const [first, ...rest] = list.children.flatMap((child) => readCall(child, catalogue, report) ?? []);
  if (!first || rest.length < list.children.length - 1) return undefined;
  return rest.length > 0 ? { ...first, rest } : first;
}

function readSection(section: Node, layer: string, catalogue: Catalogue, report: Report, off: string[]): Binding[] {
  if (section.type !== 'object') return report(section, 'A section is an object with "context" and "bindings"') ?? [];
  const properties = propertiesOf(section);
  const property = (name: string): Node | undefined => properties.findLast(([key]) => key.value === name)?.[1];
  const [stray] = properties.find(([key]) => !['context', 'bindings', 'yields'].includes(key.value)) ?? [];
  // A misspelt "context" must not make the section global.
  if (stray)
    return report(stray, `Unknown key "${stray.value}"; a section has only "context", "bindings" and "yields"`) ?? [];
  const bindings = property('bindings');
  if (bindings?.type === 'null') {
    const named = readContexts(property('context'), catalogue, report);
    off.push(...named.filter(isKindOfModal));
    return named.every(isKindOfModal) ? [] : (report(bindings, 'Only Details and Page can be turned off') ?? []);
  }
  if (bindings?.type !== 'object') return report(bindings ?? section, 'A section needs an object "bindings"') ?? [];
  const contexts = readContexts(property('context'), catalogue, report);
  const flag = property('yields');
  if (flag && flag.type !== 'boolean') report(flag, '"yields" is true or false');
  const yields = flag?.value === true || undefined;
  return propertiesOf(bindings).flatMap(([key, value]) => {
    const keys = readKeys(key, report);
    const action = readAction(value, catalogue, report);
    return keys && action !== undefined ? contexts.map((context) => ({ context, keys, action, layer, yields })) : [];
  });
}

/** Reads a keymap file. A bad entry is reported and the rest still loads. The caller limits its size and depth. */
export function parseLayer(text: string, file: string, catalogue: Catalogue): Layer {
  const problems: KeymapProblem[] = [];
  const report: Report = ({ offset }, message) => {
    if (problems.length < 100) problems.push({ file, line: text.slice(0, offset).split(/\r\n|\r|\n/).length, message });
    return undefined;
  };
  const errors: ParseError[] = [];
  const root = parseTree(text.replaceAll('\u00a0', ' '), errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) {
    const reason = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    const { offset } = errors[0];
    const line = (/.*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? '') + /.*/.exec(text.slice(offset));
    report(errors[0], `Not valid JSON: ${quoteAdvice(line) ?? reason.toLowerCase()}`);
  }
  if (root && root.type !== 'array')
    report(root, 'A keymap is an array of sections: [{ "context": …, "bindings": … }]');
  const sections = root?.type === 'array' ? (root.children ?? []) : [];
  const off: string[] = [];
  return { bindings: sections.flatMap((section) => readSection(section, file, catalogue, report, off)), off, problems };
}
