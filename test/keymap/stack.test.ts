import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseLayer } from '../../src/keymap/layer.ts';
import { lookUp, NOTHING_PENDING } from '../../src/keymap/sequence.ts';
import { stackOf } from '../../src/keymap/stack.ts';

const catalogue = {
  contexts: ['Global', 'Table', 'Graph', 'Modal', 'SidebarTags'],
  commands: new Map(Object.entries({ Up: false, Down: false, Modify: true })),
};
const layer = (sections) => parseLayer(JSON.stringify(sections), 'test.json', catalogue);

function press(layers, keys, context = 'Table') {
  const bindings = stackOf(layers.map(layer)).bindings(context);
  return keys.split(' ').reduce((last, chord) => lookUp(bindings, last.pending ?? NOTHING_PENDING, chord), {});
}

describe('resolution', () => {
  const base = [{ context: 'Table', bindings: { j: 'Down', 'g g': 'Up' } }, { bindings: { k: 'Up' } }];

  it('falls back to Global', () => expect(press([base], 'k').action.command).toBe('Up'));

  it('lets a higher layer win', () => {
    expect(press([base, [{ context: 'Graph || Table', bindings: { j: ['Modify', '+x'] } }]], 'j').action).toEqual({
      command: 'Modify',
      argument: '+x',
    });
  });

  it('tries the context in every layer before Global in any', () => {
    expect(press([base, [{ bindings: { j: 'Up' } }]], 'j').action.command).toBe('Down');
  });

  it('stops at null, for the key and for the sequences that it begins', () => {
    const unbinding = [{ context: 'Table', bindings: { k: null, g: null } }];
    expect([press([base, unbinding], 'k').kind, press([base, unbinding], 'g').kind]).toEqual([
      'not-found',
      'not-found',
    ]);
    expect(press([base, unbinding], 'k', 'Graph').kind).toBe('matched');
  });

  it('times a sequence out only if its prefix is bound', () => {
    const withPrefix = [base, [{ context: 'Table', bindings: { g: 'Down' } }]];
    expect(press([base], 'g')).toEqual({ kind: 'pending', pending: { keys: ['g'] } });
    expect(press(withPrefix, 'g').onTimeout.command).toBe('Down');
    expect(press(withPrefix, 'g k')).toEqual({ kind: 'matched', action: { command: 'Down' }, replay: true });
  });

  it('cancels by Esc', () =>
    expect([press([base], 'g esc').kind, press([base], '3 esc').kind]).toEqual(['cancelled', 'cancelled']));

  it('counts, within a limit', () => {
    expect(press([base], '1 0 g g')).toEqual({ kind: 'matched', action: { command: 'Up' }, count: 10 });
    expect(press([base], '1 0 0 0 0 0 0').kind).toBe('count-too-large');
  });
});

describe('mistakes', () => {
  it('names the line and the nearest name, and loads the rest', () => {
    const text =
      '[\n// mine\n{"context": "Tabel || Graph",\n"bindings": {\n"j": "Dwon",\n"entr": "Up",\n"x": ["Up", "y"],\n"k": "Up",\n}}]';
    const { problems, bindings } = parseLayer(text, 'mine.json', catalogue);
    expect(problems.map(({ line, message }) => `${line} ${message}`)).toEqual([
      '3 Unknown context "Tabel"; did you mean Table?',
      '5 Unknown command "Dwon"; did you mean Down?',
      '6 Unknown key "entr"; did you mean enter? Spaces make a sequence',
      '7 Up takes no argument',
    ]);
    expect(bindings).toEqual([{ context: 'Graph', keys: ['k'], action: { command: 'Up' }, layer: 'mine.json' }]);
  });

  it('does not make a section global for a misspelt "context"', () => {
    expect(layer([{ contxt: 'Table', bindings: { j: 'Up' } }])).toMatchObject({
      bindings: [],
      problems: [{ line: 1 }],
    });
  });

  it('gives bindings or problems for any text', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'[]{},:"\n/*', 'null', '"bindings"', '"context"', '"j"', '"Up"', '1'),
    });
    fc.assert(
      fc.property(fc.oneof(text, fc.json()), (source) => Array.isArray(parseLayer(source, 'f', catalogue).problems)),
      { numRuns: 1000 },
    );
  });
});
