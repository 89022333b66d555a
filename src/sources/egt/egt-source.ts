import { maximum } from '../../model/collections.ts';
import type { Instant } from '../../model/task.ts';
import { reasonOf } from '../../system/errors.ts';
import { stampOf } from '../../system/paths.ts';
import type { TextFile } from '../../system/text-file.ts';
import { watchPaths } from '../../system/watch.ts';
import { FileSource } from '../file/file-source.ts';
import type { Format, Reading } from '../file/format.ts';
import { textLines } from '../file/text-lines.ts';
import type { Outcome, Source, WorkLog } from '../source.ts';
import { annotate } from './annotate.ts';
import { numberOf } from './body.ts';
import { commitLines } from './commits.ts';
import { egtConfigFiles, readEgtConfig } from './config.ts';
import { egtContent } from './content.ts';
import { type EgtDocument, factsOf, type ProjectFacts, parseEgt } from './document.ts';
import { editEgt, editLog, toStorableInEgt } from './edit.ts';
import { LineEditor } from './line-editor.ts';
import type { LogWriter } from './log-writer.ts';
import { readTaskState, type TaskState, taskStateFile, writeTaskState } from './state.ts';
import { taskLine } from './task-lines.ts';

export interface EgtReading extends Reading {
  readonly document: EgtDocument;
  readonly facts: ProjectFacts;
}

async function readEgt(file: TextFile, source: string): Promise<EgtReading> {
  const document = parseEgt(file.path, file.text, Date.now(), await readEgtConfig());
  const facts = factsOf(document, Date.now());
  const stateProblems: { message: string }[] = [];
  const state = await readTaskState(facts.name, facts.formerName).catch((error): TaskState => {
    stateProblems.push({ message: reasonOf(error) });
    return { ids: new Map(), finished: [], annotations: [] };
  });
  return {
    document,
    facts,
    identities: document.items.map(({ text, parent, prefix, notes }) => ({
      key: text,
      text: [parent, prefix, ...notes].join('\n'),
    })),
    content(uuids) {
      const content = egtContent(document, facts, state, source, uuids);
      return { ...content, problems: [...content.problems, ...stateProblems] };
    },
    edit: (uuids, changes) => editEgt(document, uuids, changes, Date.now()),
  };
}

const EGT_FORMAT: Format<EgtReading> = {
  kind: 'egt',
  badge: 'egt',
  abilities: { attributes: ['description'] },
  read: readEgt,
  toStorable: (task, patch, reading) => toStorableInEgt(task, patch, reading?.facts),
  companions: ({ facts }) => [taskStateFile(facts.name), ...egtConfigFiles()],
};

export class EgtSource extends FileSource<EgtReading> implements WorkLog {
  readonly workLog: WorkLog = this;
  readonly #taskwarrior: Source | undefined;

  constructor(path: string, taskwarrior?: Source) {
    super(path, EGT_FORMAT);
    this.#taskwarrior = taskwarrior;
  }

  /** Watching may begin before the first read, when no companion is known yet. */
  override watch(onChange: () => void): () => void {
    const stops = [super.watch(onChange), watchPaths(egtConfigFiles, onChange)];
    return () => {
      for (const stop of stops) stop();
    };
  }

  #editLog(at: Instant, write: (log: LogWriter) => void): Promise<Outcome> {
    return this.revise(({ reading, uuids }) => editLog(reading.document, uuids, at, write));
  }

  startEntry(at: Instant): Promise<Outcome> {
    return this.#editLog(at, (log) => log.start());
  }

  stopEntry(at: Instant): Promise<Outcome> {
    return this.#editLog(at, (log) => log.stop());
  }

  addLine(text: string, at: Instant): Promise<Outcome> {
    return this.#editLog(at, (log) => {
      for (const line of textLines(text)) log.add(line);
    });
  }

  addCommits(at: Instant): Promise<Outcome> {
    return this.revise(async ({ reading: { document, facts }, uuids }) => {
      const entry = document.entries.at(-1);
      if (facts.folder === undefined) throw new Error(`${facts.name} is abstract, so it has no commits`);
      if (!entry) throw new Error('The log has no entry to add commits to');
      const lines = await commitLines(facts.folder, entry, document.text, at);
      if (lines.length === 0) throw new Error('You have no new commits within the last log entry');
      const editor = new LineEditor(document);
      editor.insert(entry.after, lines);
      return { text: editor.toString(), uuids };
    });
  }

  link(itemUuid: string, taskUuid: string): Promise<Outcome> {
    return this.revise(async ({ reading: { document, facts }, uuids }) => {
      const item = document.items[uuids.indexOf(itemUuid)];
      const task = (await this.#taskwarrior?.database?.fetch(facts.name, [taskUuid]))?.find(
        ({ uuid }) => uuid === taskUuid,
      );
      if (!item || !task) throw new Error('The item is no longer in the file');
      // An older line or egt's record may still use this number. Any free one will do until the next annotate.
      const state = await readTaskState(facts.name, facts.formerName);
      const recorded = [...state.ids].flatMap(([number, uuid]) => (uuid === taskUuid ? [] : number));
      const used = [...document.items.flatMap((other) => numberOf(other) ?? []), ...recorded];
      const id = task.id === undefined || used.includes(task.id) ? maximum(used) + 1 : task.id;
      await writeTaskState(facts.name, { ...state, ids: new Map([...state.ids, [id, taskUuid]]) });
      const editor = new LineEditor(document);
      editor.replace(item.first, item.indent + taskLine({ ...task, id }, facts));
      return { text: editor.toString(), uuids };
    });
  }

  async annotate(at: Instant): Promise<Outcome> {
    const hasTaskLines = (): boolean => this.content.tasks.some(({ mirrors }) => mirrors);
    const hadTaskLines = hasTaskLines();
    let hasRecorded = false;
    const outcome = await this.revise(async ({ reading: { document, facts } }) => {
      const record = (): string => stampOf([taskStateFile(facts.name)]);
      const before = record();
      const text = await annotate(parseEgt(this.path, document.text, at, document.config), this.#taskwarrior, at);
      hasRecorded ||= record() !== before;
      return { text };
    });
    // Syncing also changes egt's record of ids and of what is logged, so undoing the text alone would break the match.
    return this.#taskwarrior && (hasRecorded || hadTaskLines || hasTaskLines())
      ? { notes: ['its t lines are synced, which cannot be undone'] }
      : outcome;
  }
}
