import { pick } from '../model/change.ts';
import { MINUTE } from '../model/dates.ts';
import { effortMinutes, effortOf } from '../model/effort.ts';
import type { Patch } from '../model/task.ts';
import { isoDuration } from './duration.ts';
import type { Settings } from './settings.ts';

// A plan calls it `effort`. In Taskwarrior it is the UDA that the config names.

function otherName({ workWeek: { effortUda = 'effort' }, udas }: Settings): string | undefined {
  return udas.has(effortUda) && !udas.has('effort') ? effortUda : undefined;
}

const without = (patch: Patch, name: string): Patch =>
  pick(
    patch,
    Object.keys(patch).filter((it) => it !== name),
  );

export function withEffortAsUda(patch: Patch, settings: Settings): Patch {
  const name = otherName(settings);
  if (!name || !('effort' in patch) || (patch.effort === undefined && patch[name] !== undefined)) return patch;
  const { type } = settings.attributes.get(name) ?? {};
  // A day of a duration is a working day, as it is in a plan.
  const minutes = effortMinutes(patch.effort, type === 'numeric' ? settings.workWeek.hoursPerDay : 24);
  const isConverted = minutes !== undefined && type !== 'string';
  const value =
    type === 'numeric' ? String(Number(((minutes ?? 0) / 60).toFixed(2))) : isoDuration((minutes ?? 0) * MINUTE);
  return { ...without(patch, 'effort'), [name]: isConverted ? value : patch.effort };
}

/** For a task that moves into a plan. */
export function withUdaAsEffort(patch: Patch, settings: Settings): Patch {
  const name = otherName(settings);
  const effort = effortOf({ fields: patch }, settings.workWeek);
  return name && patch[name] !== undefined && effortMinutes(effort, 24) !== undefined
    ? { ...without(patch, name), effort }
    : patch;
}
