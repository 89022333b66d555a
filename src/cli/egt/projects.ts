import { compare } from '../../model/collections.ts';
import { type EgtConfig, readEgtConfig } from '../../sources/egt/config.ts';
import { type EgtDocument, parseEgt } from '../../sources/egt/document.ts';
import type { Project, ProjectPage } from '../../sources/source.ts';
import { isBug, reasonOf } from '../../system/errors.ts';
import { formatProblem } from '../../system/paths.ts';
import { readTextFile } from '../../system/text-file.ts';
import { loadSources } from '../loading.ts';
import { warn } from '../output.ts';

export type EgtProject = Project & { readonly page: ProjectPage };

export interface Projects {
  readonly projects: readonly EgtProject[];
  /** False if something was left out, which has been said. */
  readonly isComplete: boolean;
}

/** The projects in these files, or else all that are known, by name. */
export async function loadProjects(paths: readonly string[] = []): Promise<Projects> {
  const { sources, failures } = await loadSources({ paths, taskwarrior: false });
  for (const failure of failures) warn(formatProblem(failure));
  const projects = sources.flatMap(({ content: { project } }) =>
    project?.page ? { ...project, page: project.page } : [],
  );
  return { projects: projects.sort((a, b) => compare(a.name, b.name)), isComplete: failures.length === 0 };
}

export async function documentOf({ page: { file } }: EgtProject, now: number): Promise<EgtDocument> {
  return parseEgt(file, (await readTextFile(file)).text, now, await readEgtConfig());
}

export async function loadEgtConfig(): Promise<EgtConfig> {
  const config = await readEgtConfig();
  for (const problem of config.problems) warn(formatProblem(problem));
  return config;
}

/** One project's failure is said, and does not stop the rest. Gives whether none failed. */
export async function forEachProject(
  projects: readonly EgtProject[],
  work: (project: EgtProject) => Promise<unknown>,
): Promise<boolean> {
  let isComplete = true;
  for (const project of projects) {
    try {
      await work(project);
    } catch (error) {
      if (isBug(error)) throw error;
      warn(`${project.name}: ${reasonOf(error)}`);
      isComplete = false;
    }
  }
  return isComplete;
}
