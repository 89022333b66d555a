import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { configFile } from '../system/config.ts';
import type { Config } from '../system/config-schema.ts';
import { type Problem, reasonOf } from '../system/errors.ts';
import { dataPath, expandPath, isFolder, realPath, shortPath } from '../system/paths.ts';
import { EgtSource } from './egt/egt-source.ts';
import { hasEgtName } from './egt/file-names.ts';
import { knownProjectFiles } from './egt/state.ts';
import { nearbyFolders, projectFilesIn } from './nearby.ts';
import { ProjectTxtSource } from './project-txt/project-txt-source.ts';
import type { Source } from './source.ts';
import { whyNoTaskwarrior } from './taskwarrior/client.ts';
import { TaskwarriorSource } from './taskwarrior/taskwarrior-source.ts';

export interface Wanted {
  /** Files and folders that the user named. They exist. */
  readonly paths: readonly string[];
  readonly taskwarrior: boolean;
}

export interface Found {
  readonly sources: readonly Source[];
  /** Where a new task goes if nothing else will do. It is one of `sources`. */
  readonly inbox?: Source;
  /** A file that was named and is empty, and so is meant for the new tasks. */
  readonly newFile?: Source;
  readonly whyNoDatabase?: string;
  readonly problems: readonly Problem[];
}

export const inboxFile = (): string => dataPath('ptui', 'project.txt');

const filesAt = (path: string): string[] => (isFolder(path) ? projectFilesIn(path) : [path]);

async function discoverFiles(config: Config, problems: Problem[]): Promise<string[]> {
  const configured = config.paths.map((path) => expandPath(path, dirname(configFile())));
  for (const path of configured.filter((it) => !existsSync(it))) {
    problems.push({ file: configFile(), message: `paths: ${shortPath(path)} does not exist` });
  }
  const known = await knownProjectFiles().catch((error) => {
    problems.push({ message: reasonOf(error) });
    return [];
  });
  const files = [...nearbyFolders(), ...configured, ...known.map((path) => expandPath(path))].flatMap(filesAt);
  return files.filter((path) => existsSync(path));
}

export function taskwarriorSource({ taskTimeoutSeconds }: Config): Source | undefined {
  return whyNoTaskwarrior() ? undefined : new TaskwarriorSource(taskTimeoutSeconds * 1000);
}

/** Decides which sources to open. It reads none of them, and never scans below a folder. */
export async function findSources(wanted: Wanted, config: Config): Promise<Found> {
  const problems: Problem[] = [];
  const taskwarrior = wanted.taskwarrior ? taskwarriorSource(config) : undefined;
  const named = wanted.paths.length > 0;
  const paths = named ? wanted.paths.flatMap(filesAt) : await discoverFiles(config, problems);
  const distinct = new Map(paths.toReversed().map((path) => [realPath(path), path]));
  const inbox = new ProjectTxtSource(inboxFile(), true);
  const files = [...new Set(paths)]
    .filter((path) => distinct.get(realPath(path)) === path && realPath(path) !== realPath(inboxFile()))
    .map((path) => (hasEgtName(path) ? new EgtSource(path, taskwarrior) : new ProjectTxtSource(path)));
  // With several files named and no Taskwarrior, a new task still needs somewhere to go.
  const hasInbox = !named || distinct.has(realPath(inboxFile())) || (!taskwarrior && files.length !== 1);
  return {
    sources: [...(taskwarrior ? [taskwarrior] : []), ...files, ...(hasInbox ? [inbox] : [])],
    inbox: hasInbox ? inbox : undefined,
    newFile: files.find(
      ({ path }) => wanted.paths.includes(path) && statSync(path, { throwIfNoEntry: false })?.size === 0,
    ),
    whyNoDatabase: wanted.taskwarrior && !taskwarrior ? whyNoTaskwarrior() : undefined,
    problems,
  };
}
