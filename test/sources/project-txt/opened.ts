import { patched, update } from '../../../src/model/change.ts';
import { ProjectTxtSource } from '../../../src/sources/project-txt/project-txt-source.ts';
import { scratch } from '../../support/home.ts';

export async function opened(text, home = scratch()) {
  const source = new ProjectTxtSource(home.write('plan.txt', text));
  await source.load();
  const named = (name) => source.content.tasks.find(({ fields }) => fields.description === name);
  const storable = (task, patch) => {
    const { patch: kept, refused } = source.toStorable(task, patch);
    if (refused.size > 0) throw new Error([...refused.values()][0]);
    return kept;
  };
  return {
    source,
    home,
    named,
    text: () => home.read('plan.txt'),
    set: async (task, patch) => source.write([update(task, storable(task, patch)) ?? []].flat()),
    remove: (task) => source.write([{ kind: 'remove', task }]),
    add(fields) {
      const blank = { uuid: crypto.randomUUID(), source: source.id, fields: { description: '', status: 'pending' } };
      return source.write([
        { kind: 'create', task: { ...blank, fields: patched(blank.fields, storable(blank, fields)) } },
      ]);
    },
  };
}

export const note = (description) => ({ description });
