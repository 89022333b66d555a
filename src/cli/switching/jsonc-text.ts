import { type Node, type ParseError, parseTree, printParseErrorCode, stripComments } from 'jsonc-parser';
import { lineAt } from '../../system/lines.ts';
import { TOO_DEEP, tooDeepAt } from '../../system/nesting.ts';

// Adds to JSON that may hold comments, and only ever inserts. jsonc-parser's own `modify` needs its formatter, which
// the bundle leaves out, and moves a comment at the end of a line to the new last member.

/** A mistake in the user's file, which is then left alone. */
export class JsonProblem extends Error {
  readonly line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

/** The text, with an empty object or array added if it has only comments, and its tree. */
export function opened(text: string, type: 'object' | 'array'): { text: string; root: Node } {
  const tooDeep = tooDeepAt(text);
  if (tooDeep !== undefined) throw new JsonProblem(TOO_DEEP, lineAt(text, tooDeep));
  const errors: ParseError[] = [];
  const root = parseTree(text.replaceAll('\u00a0', ' '), errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0])
    throw new JsonProblem(`Not valid JSON (${printParseErrorCode(errors[0].error)})`, lineAt(text, errors[0].offset));
  if (!root) return opened(`${text}${/[^\n]$/.test(text) ? '\n' : ''}${type === 'array' ? '[]' : '{}'}\n`, type);
  if (root.type !== type) throw new JsonProblem(`It should hold an ${type}`, lineAt(text, root.offset));
  return { text, root };
}

/** Of two members with one name, the last counts. */
export const memberOf = (object: Node, name: string): Node | undefined =>
  object.children?.findLast(({ children }) => children?.[0]?.value === name)?.children?.[1];

/** Puts a member at the end of an object or array that lies `depth` levels down. */
export function appended(text: string, container: Node, member: string, depth = 0): string {
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const last = container.children?.at(-1);
  const close = container.offset + container.length - 1;
  const afterLast = last ? last.offset + last.length : container.offset + 1;
  const between = text.slice(afterLast, close);
  const comma = last && !stripComments(between).includes(',') ? ',' : '';
  const comments = between.trimEnd();
  const blank = between.slice(comments.length);
  const indent = '  '.repeat(depth);
  const lines = member.split('\n').map((line) => `${lineEnd}${indent}  ${line}`);
  const end = blank.includes('\n') ? blank : lineEnd + indent;
  return [text.slice(0, afterLast), comma, comments, ...lines, end, text.slice(close)].join('');
}
