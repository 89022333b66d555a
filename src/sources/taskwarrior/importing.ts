import type { Update } from '../../model/change.ts';
import type { Task } from '../../model/task.ts';
import { nameOfField } from '../../model/uda-fields.ts';
import type { Taskrc } from '../../query/settings.ts';
import { dateFieldsOf, encodeFields, encodeValue, importLine, type JsonObject } from '../../query/task-json.ts';
import { uuidFilter } from './client.ts';
import { type Exported, parseExport, storedJson } from './export.ts';
import type { Replica } from './replica.ts';
import { databaseStamp, isAtLeast, readsTouchDatabase } from './setup.ts';

// `task import` stores any text exactly, but it replaces the whole task. It is for new tasks, and for updates that
// no verb can make.

export const newTaskLine = ({ uuid, fields }: Task, taskrc: Taskrc): string =>
  `${importLine({ uuid, ...encodeFields(fields, dateFieldsOf(taskrc)) })}\n`;

export interface WholeTask extends Exported {
  /** All that is stored, spelt so that importing it would change nothing. */
  readonly json: JsonObject;
  /** Whether the database is still as it was when the task was read. */
  isCurrent(): boolean;
}

export async function readWhole(replica: Replica, uuid: string): Promise<WholeTask | undefined> {
  const setup = await replica.setup();
  const stamp = databaseStamp(setup);
  const ran = await replica.client.export(uuidFilter([uuid]));
  const found: Exported[] = [];
  await parseExport(ran, dateFieldsOf(setup.taskrc), (exported) => found.push(exported));
  const [exported] = found;
  if (!exported) return undefined;
  const tags = isAtLeast(setup, 3) ? (exported.task.fields.tags ?? []) : [];
  const valueless = await replica.client.tagsWithoutValue(uuid, tags);
  return {
    ...exported,
    json: { ...storedJson(ran.stdout), ...Object.fromEntries(valueless.map((tag) => [`tag_${tag}`, ''])) },
    isCurrent: () => readsTouchDatabase(setup) || databaseStamp(setup) === stamp,
  };
}

/** All that the update does not touch goes back exactly as it came out. */
export function updatedTaskLine({ json }: WholeTask, { after }: Update, taskrc: Taskrc): string {
  const touched = Object.entries(after).map(([name, value]) => {
    const isUnset = value === undefined || value === '' || (typeof value === 'object' && value.length === 0);
    return [nameOfField(name), isUnset ? undefined : encodeValue(name, value, dateFieldsOf(taskrc))];
  });
  const isTakenOff = (name: string): boolean =>
    'tags' in after && name.startsWith('tag_') && !after.tags?.includes(name.slice('tag_'.length));
  const kept = Object.entries(json).filter(([name, value]) => value !== '' || !isTakenOff(name));
  return `${importLine(Object.fromEntries([...kept, ...touched]))}\n`;
}
