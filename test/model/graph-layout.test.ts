import fc from 'fast-check';
import { expect, it } from 'vitest';
import { layered } from '../../src/model/graph-layout.ts';

const layOut = (needs) => layered(Object.keys(needs), (node) => needs[node], 1);
const picture = ({ layers }) =>
  layers.map((layer) => layer.map(({ node, isLane }) => (isLane ? `(${node})` : node)).join(' '));

it('carries a long edge in a lane, and keeps unconnected parts apart', () => {
  expect(layOut({ a: [], b: ['a'], c: ['b', 'a'], z: [] }).map(picture)).toEqual([['a', 'b (a)', 'c'], ['z']]);
});

it('untangles edges that need not cross', () => {
  const [{ layers }] = layOut({ a: [], b: [], c: [], x: ['c'], y: ['a', 'b', 'c'], z: ['a'] });
  const edges = layers[0].flatMap((from) => from.to.map((to) => [from.y, to.y]));
  expect(edges.filter(([a, b]) => edges.some(([c, d]) => a < c && b > d))).toEqual([]);
});

it('places every node once and without overlap, cycles or not', () => {
  fc.assert(
    fc.property(fc.array(fc.uniqueArray(fc.nat(11), { maxLength: 3 }), { minLength: 12, maxLength: 12 }), (needs) => {
      const layers = layered([...needs.keys()], (node) => needs[node], 1).flatMap((part) => part.layers);
      expect(layers.flat().filter(({ isLane }) => !isLane)).toHaveLength(12);
      const gaps = layers.flatMap((layer) =>
        layer
          .slice(1)
          .map((slot, index) => slot.y - layer[index].y - Number(!slot.isLane) - Number(!layer[index].isLane)),
      );
      expect(gaps.filter((gap) => gap < 1)).toEqual([]);
    }),
  );
});
