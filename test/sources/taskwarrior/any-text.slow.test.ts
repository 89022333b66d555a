import { expect, it } from 'vitest';
import { update } from '../../../src/model/change.ts';
import { isoDuration } from '../../../src/query/duration.ts';
import { TaskwarriorSource } from '../../../src/sources/taskwarrior/taskwarrior-source.ts';
import { scratch } from '../../support/home.ts';
import { seeded } from '../../support/tasks.ts';
import { describeWith } from '../../support/tools.ts';

// PTUI_TEXT_ROUNDS=40 makes it a thorough search.
const ROUNDS = Number(process.env.PTUI_TEXT_ROUNDS ?? 1);
const TASKS = 25;

/** What `task` reads as syntax somewhere. */
const WORDS = `milk Milk due end status id uuid project pro rm delete done export modify or and not xor now today monday
  eom may 1 42 3d 1h 1.5 -1 1e3 1-3 1,2 true false pi rc rc.bulk rc.foo=bar rc:file tw.version context.width system.os
  1.description due.year tags.x annotations.1 project:x due:today limit:3 +tag -tag +PENDING /a/b/ /a/ -- --x - + * ( ) ()
  it's "a" 'b' " ' \` 5" a=b a==b < > ! ~ ~/x $HOME %s # ; | & [x] {x} &amp; http://a.b/c?d=e a@b.c a_b a-b a.b C: \\ \\n \\u0041
  U+0041 u+0041 deadbeef 12345678 31415926-5358-4979-8323-846264338327 20310310T000000Z 2031-03-10 é Ünï чай 会議 👩‍🚀
  a\u00a0b a\u2003b a\u200bb a\u2028b \u00a0 \u3000 \ufeff \u180e \u200b \u2060`.split(/[ \n]+/);
const JOINS = [' ', ' ', ' ', ' ', ' ', '', '  ', '.', '-', ':', '\n', '\t'];

function generators({ pick, int, chance }) {
  const words = (most) => Array.from({ length: int(1, most) }, (_, index) => (index ? pick(JOINS) : '') + pick(WORDS));
  const text = () => (chance(0.03) ? ' ' : '') + words(4).join('') + (chance(0.03) ? ' ' : '');
  // The filter language has no way to write a tag with a comma, a quote, a backslash or a space.
  const tag = () => `${pick(['a', 'é', '', ''])}${words(2).join('')}`.replace(/[,"\\\s]|^[A-Z]+$/g, '') || 'a';
  const value = () => words(2).join('');
  return [
    () => ({ description: text() }),
    () => ({ description: text() }),
    ({ annotations = [] }) => ({ annotations: [...annotations, { description: text() }] }),
    ({ annotations = [] }) => ({ annotations: [...annotations, { description: text() }] }),
    ({ annotations = [] }) => ({ annotations: annotations.slice(1) }),
    () => ({ project: value() }),
    () => ({ owner: chance(0.2) ? undefined : value() }),
    ({ tags = [] }) => ({ tags: [...new Set([...tags.slice(int(0, 1)), tag()])] }),
    () => ({
      cost: pick([0, 3, -2.5, 0.1, 1234567, 123456.7, 0.1234567, 1e-5, 2 ** 31, 1e12, int(-999, 99_999) / 100]),
    }),
    () => ({ span: pick([isoDuration(int(0, 400_000) * 1000), 'P30D', 'P400D', '90min']) }),
  ];
}

const essence = ({ description, project, owner, cost, span, tags = [], annotations = [] }) => ({
  ...{ description, project, owner, cost, span },
  tags: tags.toSorted(),
  notes: annotations.map((note) => note.description).sort(),
});

describeWith(['task'], 'any text', () => {
  it('is stored exactly as typed and undone exactly, mostly without import', { timeout: 0 }, async () => {
    const home = scratch().taskwarrior(
      Array.from({ length: TASKS }, (_, index) => `task ${index}`),
      'uda.owner.type=string\nuda.cost.type=numeric\nuda.span.type=duration\nalias.milk=modify',
    );
    home.spy('task');
    home.adopt();
    const source = new TaskwarriorSource(60_000);
    await source.load();
    const stored = () => Object.fromEntries(home.tasks().map((task) => [task.uuid, essence(task)]));
    for (let round = 0; round < ROUNDS * 4; round++) {
      const random = seeded(round + 1);
      const before = stored();
      const wanted = {};
      const changes = source.content.tasks.flatMap((task) => {
        const { patch } = source.toStorable(task, random.pick(generators(random))(task.fields));
        wanted[task.uuid] = essence({ ...task.fields, ...patch });
        return update(task, patch) ?? [];
      });
      const { undo, refused } = await source.write(changes);
      expect([refused.map(({ change, reason }) => [change.after, reason]), stored()]).toEqual([[], wanted]);
      if (round % 4 !== 3) continue;
      expect([(await source.undo(undo)).refused, stored()]).toEqual([[], before]);
    }
    const calls = (verb) => home.calls('task').filter((call) => new RegExp(` (${verb})( |$)`).test(call)).length;
    expect(calls('modify|annotate|denotate')).toBeGreaterThan(calls('import'));
    expect(calls('import')).toBeGreaterThan(10);
  });
});
