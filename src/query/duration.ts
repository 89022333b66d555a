import { DAY, HOUR, MINUTE, SECOND } from '../model/dates.ts';

// As in Taskwarrior, every unit has a fixed length, and `m` is a month.
const UNITS = new Map(
  Object.entries({
    's sec secs second seconds': SECOND,
    'min mins minute minutes': MINUTE,
    'h hr hrs hour hours': HOUR,
    'd day days daily weekdays': DAY,
    'w wk wks week weeks weekly sennight': 7 * DAY,
    'biweekly fortnight': 14 * DAY,
    'm mo mos mth mths mnths month months monthly': 30 * DAY,
    bimonthly: 61 * DAY,
    'q qtr qtrs qrtr qrtrs quarter quarters quarterly': 91 * DAY,
    semiannual: 183 * DAY,
    'y yr yrs year years yearly annual': 365 * DAY,
    'biannual biyearly': 730 * DAY,
  }).flatMap(([names, length]) => names.split(' ').map((name): [string, number] => [name, length])),
);

const ISO = /^-?P(?=.*\d)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/;
const ISO_UNITS = [365 * DAY, 30 * DAY, 7 * DAY, DAY, HOUR, MINUTE, SECOND];

/** Milliseconds in `3d`, `1.5h`, `weekly`, `PT1H30M` or `-PT1H`. */
export function parseDuration(text: string): number | undefined {
  if (text.length > 40) return undefined;
  const sign = text.startsWith('-') ? -1 : 1;
  const iso = ISO.exec(text);
  if (iso) return ISO_UNITS.reduce((total, unit, index) => total + sign * unit * Number(iso[index + 1] ?? 0), 0);
  const [, amount, name = ''] = /^(-?\d+(?:\.\d+)?)? ?([a-z]+)$/.exec(text) ?? [];
  const unit = UNITS.get(name);
  if (unit === undefined || (amount === undefined && name.length < 3)) return undefined;
  return Math.trunc((Number(amount ?? 1) * unit) / SECOND) * SECOND;
}

/** The form in which Taskwarrior stores a duration. */
export function isoDuration(length: number): string {
  if (length <= -SECOND) return `-${isoDuration(-length)}`;
  const part = (amount: number, unit: string): string => (amount >= 1 ? `${Math.floor(amount)}${unit}` : '');
  const time =
    part((length % DAY) / HOUR, 'H') + part((length % HOUR) / MINUTE, 'M') + part((length % MINUTE) / SECOND, 'S');
  return length < SECOND ? 'PT0S' : `P${part(length / DAY, 'D')}${time && `T${time}`}`;
}
