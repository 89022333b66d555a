import { existsSync, writeSync } from 'node:fs';
import { nearbyFolders, projectFilesIn } from '../../../sources/nearby.ts';
import { findTaskrc } from '../../../sources/taskwarrior/client.ts';
import { errorCode } from '../../../system/errors.ts';
import { FileCache } from '../../../system/file-cache.ts';
import { configPath, dataPath, expandPath, findProgram } from '../../../system/paths.ts';
import { timeZoneKey } from '../../../system/time-zone.ts';
import { timewarriorFolders } from '../../../time/installation.ts';
import { lineOf, type Status } from './line.ts';

// This file is part of the launcher, so what it imports must stay small.

/** The key is what picks the sources. It is not the working folder, so that a `cd` alone costs nothing. */
export function statusCache(args: readonly string[]): FileCache<Status> {
  const { HOME, TASKDATA } = process.env;
  return new FileCache('status', [
    args.map((arg) => [arg, existsSync(expandPath(arg)) && expandPath(arg)]),
    nearbyFolders().flatMap(projectFilesIn),
    [findProgram('task'), findTaskrc(), findProgram('timew'), timewarriorFolders()],
    [HOME, TASKDATA, configPath(), dataPath(), ...timeZoneKey()],
  ]);
}

/** Gives whether there was a status for these very arguments that is still true. */
export function printKeptStatus(args: readonly string[]): boolean {
  try {
    const status = statusCache(args).read();
    if (!status) return false;
    const bytes = Buffer.from(`${lineOf(status, Date.now())}\n`);
    // `process.stdout` takes some milliseconds to set up.
    const written = writeSync(1, bytes);
    if (written < bytes.length) process.stdout.write(bytes.subarray(written));
    return true;
  } catch (error) {
    return errorCode(error) === 'EPIPE';
  }
}
