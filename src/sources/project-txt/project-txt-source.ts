import type { TextFile } from '../../system/text-file.ts';
import { FileSource } from '../file/file-source.ts';
import type { Format, Reading } from '../file/format.ts';
import type { Outcome } from '../source.ts';
import { Draft } from './draft.ts';
import { applyToDraft } from './edit.ts';
import { type Entry, readEntry } from './entry.ts';
import { isPerson, planContent, projectNameOf } from './plan.ts';
import { beyondFields, toStorableInPlan } from './storable.ts';
import { parseDocument } from './syntax.ts';

export interface PlanReading extends Reading {
  readonly people: readonly Entry[];
  draft(uuids: readonly string[]): Draft;
}

export function readPlan(file: TextFile, source: string, project: string): PlanReading {
  const { preamble, blocks } = parseDocument(file.text);
  const parsed = blocks.map(({ text, line }) => ({ text, line, entry: readEntry(text) }));
  const draft = (uuids: readonly string[]): Draft => new Draft(file.text, preamble, parsed, uuids);
  return {
    identities: parsed
      .filter((block) => !isPerson(block))
      .map(({ entry, text }) => ({
        key: entry.id === undefined ? ` ${entry.title}` : `#${entry.id}`,
        text: text.trim(),
      })),
    people: parsed.filter(isPerson).map(({ entry }) => entry),
    draft,
    content: (uuids) => planContent(file, source, parsed, uuids, project),
    edit(uuids, changes) {
      const edited = draft(uuids);
      applyToDraft(edited, changes, project);
      return edited.finish();
    },
  };
}

const ATTRIBUTES = 'description project tags priority due scheduled startdate effort assignee depends'.split(' ');

function planFormat(project: string): Format<PlanReading> {
  return {
    kind: 'project.txt',
    badge: 'ptxt',
    abilities: { attributes: ATTRIBUTES, holdsLinks: true, isPlan: true },
    read: (file, source) => readPlan(file, source, project),
    toStorable: (task, patch, reading) => toStorableInPlan(task, patch, { project, people: reading?.people ?? [] }),
  };
}

export class ProjectTxtSource extends FileSource<PlanReading> {
  readonly beyondFields = beyondFields;

  constructor(path: string, isInbox = false) {
    super(path, planFormat(isInbox ? 'inbox' : projectNameOf(path)), isInbox);
  }

  reorder(uuid: string, direction: 1 | -1): Promise<Outcome> {
    return this.revise(({ reading, uuids }) => {
      const draft = reading.draft(uuids);
      const piece = draft.find(uuid);
      if (!piece) throw new Error('The task is no longer in the file');
      draft.move(piece, direction);
      return draft.finish();
    });
  }
}
