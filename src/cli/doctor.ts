import { version } from '../../package.json';
import { confirmProblems } from '../commands/confirming.ts';
import { namesOf } from '../environments/catalogue.ts';
import { count } from '../model/wording.ts';
import { keymapFiles, loadKeymap } from '../services/keymap-files.ts';
import type { Source } from '../sources/source.ts';
import { findTaskrc } from '../sources/taskwarrior/client.ts';
import { configFile } from '../system/config.ts';
import { type Problem, reasonOf } from '../system/errors.ts';
import { findProgram, formatProblem, isFile, shortPath } from '../system/paths.ts';
import { output } from '../system/process.ts';
import { timeZoneProblems } from '../system/time-zone.ts';
import { extensionNames, whyNoTimewarrior } from '../time/installation.ts';
import { Timewarrior } from '../time/timewarrior.ts';
import { catalogueOf, commandsWith } from '../views/registry.ts';
import { VIEWS } from '../views/views.ts';
import { terminalFindings } from './doctor-terminal.ts';
import { absent, type Finding, fine, wrong } from './finding.ts';
import { type Loaded, loadSources } from './loading.ts';
import { print } from './output.ts';
import { importFindings } from './switching/found.ts';

const MOST_PROBLEMS = 20;

const PROGRAMS = [
  ['task', '--version', 'taskwarrior', 'Taskwarrior tasks'],
  ['timew', '--version', 'timewarrior', 'time tracking'],
  ['tmux', '-V', 'tmux', 'environments'],
  ['zsh', '--version', 'zsh', 'environments'],
  ['git', '--version', 'git', 'commits in egt logs'],
] as const;

async function programFinding([program, flag, packageName, purpose]: (typeof PROGRAMS)[number]): Promise<Finding> {
  if (!findProgram(program)) return absent(`${program} is not on PATH`, `install ${packageName} for ${purpose}`);
  try {
    const text = await output(program, [flag], { timeoutMs: 5000 });
    return fine(`${program} ${/\d[\w.]*/.exec(text)?.[0] ?? 'of unknown version'}`);
  } catch (error) {
    return wrong(reasonOf(error), `reinstall ${packageName}, or look for another ${program} earlier on PATH`);
  }
}

function problemFindings(problems: readonly Problem[], remedy: string): Finding[] {
  const shown = problems.slice(0, MOST_PROBLEMS).map((problem) => wrong(formatProblem(problem), remedy));
  const hidden = problems.length - shown.length;
  return hidden > 0 ? [...shown, wrong(`and ${hidden} more`, 'ptui check lists those in files')] : shown;
}

function sourceFindings({ sources, failures }: Loaded): Finding[] {
  const isRead = (it: Source): boolean => !failures.some(({ source }) => source === it);
  const lacks = (kind: string): boolean => !sources.some(({ id, label }) => id.startsWith(kind) && label !== 'inbox');
  const taskwarrior = findProgram('task')
    ? absent('Taskwarrior: there is no taskrc', 'run task once, or set TASKRC')
    : absent('Taskwarrior: task is not on PATH', 'install taskwarrior');
  const read = sources.filter(isRead).map(({ label, content, database }) => {
    const taskrc = database ? `, by ${shortPath(findTaskrc() ?? '')}` : '';
    return fine(`${label}: ${count(content.tasks.length, database ? 'open task' : 'task')}${taskrc}`);
  });
  const problems = sources.flatMap(({ content }) => content.problems);
  const noPlan = 'No project.txt here or above, up to the git root';
  return [
    ...read,
    ...problemFindings(failures, 'mend that; the other sources work meanwhile'),
    ...problemFindings(problems, 'edit it there; the rest still loads'),
    ...(lacks('taskwarrior') ? [taskwarrior] : []),
    ...(lacks('project.txt') ? [absent(noPlan, 'name a PATH, or list it under "paths" in the config')] : []),
    ...(lacks('egt') ? [absent('No egt project here, nor in egt’s list', 'ptui egt scan finds them')] : []),
  ];
}

async function timeFinding(): Promise<Finding> {
  const reason = whyNoTimewarrior();
  if (reason) return absent(reason, 'until then, the time view uses egt logs');
  return new Timewarrior().running().then(
    () => fine(`Timewarrior: ${count(extensionNames().length, 'extension')}`),
    (error) => wrong(reasonOf(error), 'run timew diagnostics; only the time features are off'),
  );
}

async function settingsFindings({ config, problems, sources }: Loaded): Promise<Finding[]> {
  const { commands, clashes } = commandsWith(VIEWS, config.commands, extensionNames());
  const files = keymapFiles(config.keymap, undefined);
  const keymap = await loadKeymap(files, catalogueOf(VIEWS, commands.values()));
  const own = problems.filter((problem) => !sources.some(({ content }) => content.problems.includes(problem)));
  return [
    isFile(configFile())
      ? fine(`Config: ${shortPath(configFile())}`)
      : absent('No config, so the defaults hold', `create ${shortPath(configFile())} to change them`),
    ...problemFindings(
      [...own, ...clashes, ...confirmProblems(config, commands)],
      'edit it there; the setting keeps its default meanwhile',
    ),
    ...problemFindings(timeZoneProblems(), 'set TZ to a name such as Europe/Berlin'),
    fine(`Keymap: ${['the defaults', ...files.slice(1).filter(isFile).map(shortPath)].join(', then ')}`),
    ...problemFindings(keymap.problems, 'edit it there; the other keys still work'),
    ...importFindings(config),
  ];
}

export async function run(): Promise<number> {
  const loaded = await loadSources({ paths: [], taskwarrior: true }, false);
  const sections = Object.entries({
    Versions: [
      fine(`ptui ${version} on Node ${process.versions.node}`),
      ...(await Promise.all(PROGRAMS.map(programFinding))),
    ],
    Sources: [...sourceFindings(loaded), await timeFinding(), fine(count(namesOf('wenvs').length, 'environment'))],
    Settings: await settingsFindings(loaded),
    Terminal: await terminalFindings(loaded.config),
  });
  const linesOf = ({ level, text, remedy }: Finding): string[] => [
    `  ${level.padEnd(7)} ${text}`,
    ...(remedy ? [`          -> ${remedy}`] : []),
  ];
  print(sections.flatMap(([title, findings]) => [title, ...findings.flatMap(linesOf), '']).slice(0, -1));
  return sections.some(([, findings]) => findings.some(({ level }) => level === 'PROBLEM')) ? 1 : 0;
}
