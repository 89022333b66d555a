import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyChanges, invertAll, outcomeOf, rebase, update } from '../../src/model/change.ts';
import { mergeChanges } from '../../src/model/merge.ts';
import { task } from '../support/tasks.ts';

const milk = task('milk', { project: 'home', tags: ['a'] });

it('holds only the fields that differ', () => {
  expect(update(milk, { project: 'home', priority: 'H' })).toMatchObject({
    before: { priority: undefined },
    after: { priority: 'H' },
  });
  expect(update(milk, { project: 'home', depends: [] })).toBeUndefined();
});

it('clashes only where the same field was given another value', () => {
  const change = update(milk, { project: 'shop', priority: 'H', due: 5 });
  expect(rebase(change, { project: 'garden', priority: 'H', wait: 1 })).toEqual({
    patch: { due: 5 },
    clashes: ['project'],
  });
});

it('merges lists item by item', () => {
  expect(rebase(update(milk, { tags: ['b'] }), { tags: ['a', 'theirs'] }).patch.tags).toEqual(['theirs', 'b']);
});

it('drops what cancels out, and links to a task that is never made', () => {
  const fresh = task('fresh');
  const [set, link] = [update(milk, { priority: 'H' }), update(milk, { depends: ['fresh'] })];
  const changes = [
    { kind: 'create', task: fresh },
    link,
    set,
    ...invertAll([set]),
    update(fresh, { status: 'deleted' }),
  ];
  expect(mergeChanges(changes)).toEqual([]);
});

const patches = fc.array(
  fc.record(
    {
      project: fc.constantFrom('x', 'y', undefined),
      tags: fc.subarray(['a', 'b']),
      due: fc.constantFrom(1, undefined),
    },
    { requiredKeys: [] },
  ),
);

it('is taken back by its inverse, and means the same merged', () => {
  fc.assert(
    fc.property(patches, (list) => {
      const changes = [];
      for (const patch of list)
        changes.push(...[update(changes.length ? outcomeOf(changes.at(-1)) : milk, patch) ?? []].flat());
      const edited = applyChanges([milk], changes);
      expect(applyChanges(edited, invertAll(changes))).toEqual([milk]);
      expect(applyChanges([milk], mergeChanges(changes))).toEqual(edited);
    }),
  );
});

it('merges an edit with one made after someone else changed the task', () => {
  const first = update(milk, { priority: 'H', tags: ['a', 'mine'] });
  const theirs = task('milk', { project: 'shop', priority: 'L', tags: ['a', 'theirs'] });
  const [seen] = applyChanges([theirs], [first]);
  const [merged] = mergeChanges([first, update(seen, { project: 'town', priority: 'M', tags: ['a', 'mine'] })]);
  expect(rebase(merged, theirs.fields)).toEqual({
    patch: { project: 'town', priority: 'M', tags: ['a', 'mine'] },
    clashes: [],
  });
});
