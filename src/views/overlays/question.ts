import type { Question } from '../../state/overlay.ts';
import { headline, indented, type Line, muted, span, wrapped } from '../../text/lines.ts';

const MOST_DETAILS = 8;

export function questionLines({ text, details = [], answers }: Question, width: number): Line[] {
  const more = details.length > MOST_DETAILS ? [[muted(`  and ${details.length - MOST_DETAILS} more`)]] : [];
  return indented([
    ...wrapped(text, width - 2, { bold: true }),
    ...details.slice(0, MOST_DETAILS).flatMap((detail) => indented(wrapped(detail, width - 4).slice(0, 2), 2)),
    ...more,
    [],
    answers.flatMap(({ key, label }) => [headline(key), span(` ${label}   `)]),
  ]);
}
