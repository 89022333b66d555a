import { pick } from '../model/change.ts';
import { MINUTE } from '../model/dates.ts';
import { effortMinutes, effortOf, formatEffort } from '../model/effort.ts';
import type { Patch } from '../model/task.ts';
import { isoDuration } from './duration.ts';
import type { Attribute, Settings } from './settings.ts';

// A plan calls it `effort`. In Taskwarrior it is the UDA that the config names.

function udaName({ workWeek: { effortUda = 'effort' }, udas }: Settings): string | undefined {
  return udas.has(effortUda) && (effortUda === 'effort' || !udas.has('effort')) ? effortUda : undefined;
}

const AS_IN_A_PLAN = /^(\d+[dhm] ?)+$/;

/** How to read an estimate. A UDA named `effort` would take `30m` for months, or refuse it as no number. */
export const asEstimate = (attribute: Attribute, text: string): Attribute =>
  attribute.name === 'effort' && attribute.type !== 'string' && AS_IN_A_PLAN.test(text.trim())
    ? { ...attribute, type: 'effort' }
    : attribute;

const without = (patch: Patch, name: string): Patch =>
  pick(
    patch,
    Object.keys(patch).filter((it) => it !== name),
  );

/** A day of a duration is a working day, as in a plan. Taskwarrior makes a day of every 24 hours, so fewer must be left. */
function asDuration(effort: Patch['effort'], minutes: number, hoursPerDay: number): string {
  const isoOf = (text: Patch['effort']): string => isoDuration((effortMinutes(text, 24) ?? 0) * MINUTE);
  const asTyped = isoOf(effort);
  return effortMinutes(asTyped, hoursPerDay) === minutes ? asTyped : isoOf(formatEffort(minutes, hoursPerDay));
}

export function withEffortAsUda(patch: Patch, settings: Settings): Patch {
  const name = udaName(settings);
  if (!name || !('effort' in patch) || (patch.effort === undefined && patch[name] !== undefined)) return patch;
  if (name === 'effort' && !AS_IN_A_PLAN.test(String(patch.effort))) return patch;
  const { type } = settings.attributes.get(name) ?? {};
  const { hoursPerDay } = settings.workWeek;
  const minutes = effortMinutes(patch.effort, hoursPerDay);
  const rest = without(patch, 'effort');
  if (minutes === undefined || type === 'string') return { ...rest, [name]: patch.effort };
  const hours = String(Number((minutes / 60).toFixed(2)));
  return { ...rest, [name]: type === 'numeric' ? hours : asDuration(patch.effort, minutes, hoursPerDay) };
}

/** For a task that moves into a plan. */
export function withUdaAsEffort(patch: Patch, settings: Settings): Patch {
  const name = udaName(settings);
  const effort = effortOf({ fields: patch }, settings.workWeek);
  return name && patch[name] !== undefined && effortMinutes(effort, 24) !== undefined
    ? { ...without(patch, name), effort }
    : patch;
}
