import { clockTime, dayAfter, isoDay, pad, type Range } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { monthName } from '../../model/wording.ts';
import { lastStint, stintsFrom } from './time.ts';

/** An egt log of these stretches of work, in which the texts take turns. */
function logOf(stints: readonly Range[], texts: readonly string[]): string[] {
  const yearOf = (stint: Range | undefined): number | undefined => stint && new Date(stint.start).getFullYear();
  return stints.flatMap((stint, index) => [
    ...(yearOf(stint) === yearOf(stints[index - 1]) ? [] : [String(yearOf(stint))]),
    `${pad(new Date(stint.start).getDate())} ${monthName(stint.start)}: ${clockTime(stint.start)}-${clockTime(stint.end)}`,
    ` - ${texts[index % texts.length]}`,
  ]);
}

/** The demo's files by path, dated around `now`. Without Timewarrior, the logs fill the mornings too. */
export function demoFiles(now: Instant, hasTimewarrior: boolean): Record<string, string> {
  const day = (offset: number): string => isoDay(dayAfter(now, offset));
  const [thesis, allotment] = hasTimewarrior
    ? [0, 1].map((turn) => stintsFrom(16, now).filter((_, index) => index % 2 === turn))
    : [stintsFrom(8, now), stintsFrom(13, now)];
  const files = {
    'renovation.project.txt': [
      '# The hall and the kitchen, before the visitors come',
      '',
      '^/ Mira ^#mira ^=>mira@example.org ^@painters',
      '^/ Tomas ^#tomas ^@painters',
      '',
      '^[x] Measure the rooms ^#measure ^>#mira',
      '^[>] Strip the walls ^#strip ^<#measure ^>#tomas ^~1d4h ^@prep',
      `^[ ] Buy the paint ^#buy ^<#measure ^>#mira ^~3h ^@prep ^@errand ^+${day(1)}`,
      '     Matt white for the hall, sage for the kitchen.',
      '',
      `^[ ] Paint the hall ^<@prep ^>@painters ^~2d ^@paint ^!${day(10)}`,
      `^[ ] Paint the door ^<@prep ^>#mira ^~6h ^@paint ^!${day(1)}`,
      '^[!] Order the sink ^#sink ^>#mira ^~1h ^@priority:high',
      '     Waiting for the second quote.',
      `^[ ] Fit the sink ^<#sink ^>#tomas ^~1d ^*${day(10)} ^#fit`,
      `^[M] Move back in ^<@paint ^<#fit ^!${day(21)}`,
    ],
    'thesis.egt': [
      'Name: thesis',
      'Tags: study',
      'Total:',
      '',
      ...logOf(
        [...(thesis ?? []), lastStint(now)],
        ['read a survey paper', 'drafted a section', 'checked the sources'],
      ),
      '',
      ' - Outline chapter two',
      '   - Collect the figures',
      ' - Ask for the 1987 report',
    ],
    'allotment.egt': [
      'Name: allotment',
      'Abstract: true',
      '',
      ...logOf(allotment ?? [], ['weeded the east bed', 'turned the compost']),
      '',
      ' - Mend the water butt',
      ' - Plan next year’s beds',
    ],
  };
  return Object.fromEntries(Object.entries(files).map(([path, lines]) => [path, `${lines.join('\n')}\n`]));
}
