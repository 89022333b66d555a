import { type Line, type Span, span } from './lines.ts';

const MOST_LINES = 20_000;
const LONGEST_LINE = 2000;

// Strings such as a window title, sequences such as a cursor move, other escapes, and single controls.
const CONTROL =
  /\x1b[\]P_^X][^\x07\x1b]*(?:\x07|\x1b\\)?|\x1b\[(?![\d;]*m)[0-?]*[ -/]*[@-~]?|\x1b(?!\[)[ -/]*[0-~]?|[\0-\x08\x0b-\x1a\x1c-\x1f\x7f-\x9f]/g;

/** What a program printed, with its colours and without its other control codes. */
export function outputLines(output: string): Line[] {
  let codes = '';
  const texts = output.replace(CONTROL, '').trimEnd().split('\n');
  const lines = texts.slice(0, MOST_LINES).map((text) => {
    const line: Span[] = [];
    let column = 0;
    const parts = text.slice(0, LONGEST_LINE).split(/\x1b\[([\d;]*)m/);
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 1)
        codes = /^0*$/.test(part) ? '' : `${codes.length > 60 ? '' : codes};${part}`.replace(/^;+/, '');
      else {
        const expanded = part
          .split('\t')
          .reduce((left, right) => `${left}${' '.repeat(8 - ((column + left.length) % 8))}${right}`);
        column += expanded.length;
        line.push(span(expanded, { codes: codes || undefined }));
      }
    }
    return line;
  });
  return texts.length > MOST_LINES ? [...lines, [span(`… cut at the limit of ${MOST_LINES} lines`, 'muted')]] : lines;
}
