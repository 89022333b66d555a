// A time zone written as a POSIX rule, such as `CET-1CEST,M3.5.0,M10.5.0/3`. See tzset(3).

/** Offsets are milliseconds east of UTC. */
export interface ZoneRule {
  offsetAt(instant: number): number;
  /** The instants in a year at which the clocks change. */
  changesIn(year: number): number[];
}

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const NAME = '(?:[A-Za-z]{3,}|<[A-Za-z\\d+-]{3,}>)';
const TIME = '[+-]?\\d{1,3}(?::\\d\\d?){0,2}';
const CHANGE = `,(M\\d\\d?\\.[1-5]\\.[0-6]|J?\\d{1,3})(?:/(${TIME}))?`;
const RULE = `^${NAME}(${TIME})(?:(${NAME})(${TIME})?(?:${CHANGE}${CHANGE})?)?`;

function lengthOf(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time.replace(/^[+-]/, '').split(':').map(Number);
  return (time.startsWith('-') ? -1 : 1) * ((hours * 60 + minutes) * 60 + seconds) * 1000;
}

/** `M3.5.0` is the last Sunday of March. `J60` is always 1 March, while `59` counts from 0 and counts a leap day. */
function dayOf(text: string, year: number): number {
  const [first = 0, week = 1, weekday = 0] = text.replace(/^[MJ]/, '').split('.').map(Number);
  if (text.startsWith('J')) return first < 60 ? Date.UTC(year, 0, first) : Date.UTC(year, 2, first - 59);
  if (!text.startsWith('M')) return Date.UTC(year, 0, first + 1);
  const start = Date.UTC(year, first - 1);
  const day = start + (((weekday - new Date(start).getUTCDay() + 7) % 7) + 7 * (week - 1)) * DAY;
  return day < Date.UTC(year, first) ? day : day - 7 * DAY;
}

export function parseZoneRule(text: string): ZoneRule | undefined {
  // With no dates, the C library takes those of the United States.
  const [, west, summerName, summerWest, from = 'M3.2.0', fromTime = '2', to = 'M11.1.0', toTime = '2'] =
    new RegExp(RULE).exec(text) ?? [];
  if (west === undefined) return undefined;
  const standard = -lengthOf(west);
  if (summerName === undefined) return { offsetAt: () => standard, changesIn: () => [] };
  const summer = summerWest === undefined ? standard + HOUR : -lengthOf(summerWest);
  const changesIn = (year: number): [start: number, end: number] => [
    dayOf(from, year) + lengthOf(fromTime) - standard,
    dayOf(to, year) + lengthOf(toTime) - summer,
  ];
  return {
    changesIn,
    offsetAt(instant) {
      const [start, end] = changesIn(new Date(instant).getUTCFullYear());
      const isSummer = start < end ? instant >= start && instant < end : instant >= start || instant < end;
      return isSummer ? summer : standard;
    },
  };
}
