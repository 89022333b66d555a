import { dayAfter, isoDay, pad } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { monthName } from '../../model/wording.ts';

/** The demo's files by path, dated around `now`. */
export function demoFiles(now: Instant): Record<string, string> {
  const day = (offset: number): string => isoDay(dayAfter(now, offset));
  const log = (entries: readonly (readonly [offset: number, times: string, ...lines: string[]])[]): string[] =>
    entries.flatMap(([offset, times, ...lines], index) => {
      const date = new Date(dayAfter(now, offset));
      const isNewYear = date.getFullYear() !== new Date(dayAfter(now, entries[index - 1]?.[0] ?? -1000)).getFullYear();
      const head = `${pad(date.getDate())} ${monthName(date.getTime())}: ${times}`.trimEnd();
      return [...(isNewYear ? [String(date.getFullYear())] : []), head, ...lines.map((line) => ` - ${line}`)];
    });
  const files = {
    'renovation.project.txt': [
      '# The hall and the kitchen, before the visitors come',
      '',
      '^/ Mira ^#mira ^=>mira@example.org ^@painters',
      '^/ Tomas ^#tomas ^@painters',
      '',
      '^[x] Measure the rooms ^#measure ^>#mira',
      '^[>] Strip the old wallpaper ^#strip ^<#measure ^>#tomas ^~1d4h ^@prep',
      `^[ ] Buy paint and brushes ^<#measure ^>#mira ^~3h ^@prep ^@errand ^+${day(1)}`,
      '     Matt white for the hall, sage for the kitchen.',
      '^[ ] Fill the cracks ^<#strip ^>#tomas ^~1d ^@prep',
      `^[M] Walls ready ^#ready ^<@prep ^!${day(8)}`,
      '',
      '^[ ] Paint the hall ^<#ready ^>@painters ^~2d ^@paint',
      `^[ ] Paint the door ^<< ^>#mira ^~6h ^@paint ^!${day(5)}`,
      '^[!] Order the worktop ^#worktop ^>#mira ^~1h ^@priority:high',
      '     Waiting for the second quote.',
      `^[ ] Fit the worktop ^<#worktop ^>#tomas ^~1d ^*${day(10)} ^#fit`,
      `^[M] Move back in ^<@paint ^<#fit ^!${day(21)}`,
    ],
    'thesis.egt': [
      'Name: thesis',
      'Tags: study',
      'Total:',
      '',
      ...log([
        [-9, '09:30-12:00 +reading', 'read the two survey papers'],
        [-5, '14:00-17:15 +writing', 'first draft of the introduction'],
        [-2, '10:00-11:30 +writing', 'reworked the research question'],
      ]),
      '',
      ' - Outline chapter two',
      '   - Collect the figures',
      ' - Ask the library for the 1987 report',
    ],
    'allotment.egt': [
      'Name: allotment',
      'Abstract: true',
      '',
      ...log([
        [-12, '', 'cleared the east bed'],
        [-3, '16:00-18:00', 'turned the compost'],
      ]),
      '',
      ' - Mend the water butt',
      ' - Plan next year’s beds',
    ],
  };
  return Object.fromEntries(Object.entries(files).map(([path, lines]) => [path, `${lines.join('\n')}\n`]));
}
