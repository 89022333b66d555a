import type { Question } from '../../state/overlay.ts';
import { gap, type Line, muted, span, wrapped } from '../../text/lines.ts';

const MOST_DETAILS = 8;

export function questionLines({ text, details = [], answers }: Question, width: number): Line[] {
  const more = details.length > MOST_DETAILS ? [[muted(`  and ${details.length - MOST_DETAILS} more`)]] : [];
  const lines = [
    ...wrapped(text, width - 2, { bold: true }),
    ...details.slice(0, MOST_DETAILS).flatMap((detail) =>
      wrapped(detail, width - 4)
        .slice(0, 2)
        .map((line) => [gap(2), ...line]),
    ),
    ...more,
    [],
    answers.flatMap(({ key, label }) => [span(key, { tone: 'accent', bold: true }), span(` ${label}   `)]),
  ];
  return lines.map((line) => [gap(1), ...line]);
}
