import { describe, expect, it } from 'vitest';
import { placesIn, search, searchedTexts, searchIndexOf } from '../../src/model/search.ts';
import { task } from '../support/tasks.ts';

const TASKS = [
  task('Repaint the door'),
  task('Paint the shed', { status: 'completed' }),
  task('Buy brushes', { annotations: [{ description: 'for the paint' }], tags: ['errand'] }),
  task('Paint the fence', { project: 'garden' }),
  task('Call Zoë (a+b) 🌱'),
];
const found = (query, limit = 10) => search(searchIndexOf(TASKS), query, limit).map(({ uuid }) => uuid);

describe('the search', () => {
  it('ranks whole words of open tasks first, and keeps the best', () => {
    expect(found('paint')).toEqual(['Paint the fence', 'Paint the shed', 'Buy brushes', 'Repaint the door']);
    expect(found('paint', 1)).toEqual(['Paint the fence']);
  });

  it.each([
    ['pntfnc', ['Paint the fence']],
    ['gard PAINT', ['Paint the fence']],
    ['+errand', ['Buy brushes']],
    ['zoe (a+', ['Call Zoë (a+b) 🌱']],
    ['🌱', ['Call Zoë (a+b) 🌱']],
    ['fencegarden', []],
    ['[\\', []],
  ])('for %s finds %j', (query, expected) => expect(found(query)).toEqual(expected));

  it('says where each word matched', () => {
    const texts = searchedTexts(TASKS[2]);
    const parts = placesIn(texts, 'paint brs').map((places, index) =>
      places.map(({ start, end }) => texts[index].slice(start, end)).join(''),
    );
    expect(parts).toEqual(['Brs', '', '', 'paint']);
  });
});
