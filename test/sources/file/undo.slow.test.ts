import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../support/home.ts';
import { inProcess } from '../../support/session.ts';

const PLAN = 'project.txt';
const EGT = 'house.egt';
const egt = (body) => `Name: house\n\n2019\n5 May: 10:00-12:00\n - began\n\n${body}`;

describe.each([
  ['in the same run', false],
  ['after a restart', true],
])('%s', (_, restarts) => {
  async function opened(name, content) {
    const home = scratch({ [name]: content });
    const start = () => inProcess(home, { paths: [home.path(name)], taskwarrior: false });
    let session = await start();
    const own = () => session.app.store.state.sources.find(({ source }) => source.path === home.path(name));
    const reverse = async (key) => {
      if (restarts) {
        session.stop();
        await session.settle();
        session = await start();
      }
      session.press(restarts ? `${key}y` : key);
      await session.settle();
      return session.app.store.state.messages.log.at(-1)?.text;
    };
    return {
      text: () => home.read(name),
      bytes: () => readFileSync(home.path(name)),
      async run(indexes, command, argument = undefined) {
        const uuids = [indexes].flat().map((index) => own().content.tasks[index].uuid);
        session.runOn(uuids, command, argument);
        if (session.app.store.state.overlays.length > 0) session.press('y');
        await session.settle();
        expect(session.errors()).toEqual([]);
      },
      addLine(text) {
        const action = { name: 'addLine', text, at: Date.now() };
        return session.app.writer.submit('Logged', [{ kind: 'file', source: own().source.id, action }]);
      },
      async outside(edit) {
        const { content: before } = own();
        home.write(name, typeof edit === 'function' ? edit(home.read(name)) : edit);
        await expect.poll(() => own().content !== before, { timeout: 10_000 }).toBe(true);
      },
      undo: () => reverse('u'),
      redo: () => reverse('\x12'),
    };
  }

  describe('a twin', () => {
    const room = (name, mark) => `# ${name}\n#\n#\n^[${mark}] sweep\n#\n#\n#\n`;

    it('is left alone when the lines have moved down to it', async () => {
      const file = await opened(PLAN, room('hall', 'x') + room('shed', ' '));
      await file.run(1, 'Done');
      await file.outside((text) => '# new\n'.repeat(7) + text);
      const before = file.text();
      const message = await file.undo();
      if (file.text() === before) expect(message).toMatch(/Not undone.*“sweep”/);
      else expect(file.text()).toBe('# new\n'.repeat(7) + room('hall', 'x') + room('shed', ' '));
    });

    it('is left alone when the two have changed places', async () => {
      const file = await opened(PLAN, '# hall\n^[ ] sweep\n^[ ] a\n# shed\n^[x] sweep\n^[ ] b\n');
      await file.run(0, 'Done');
      const swapped = '# shed\n^[x] sweep\n^[ ] b\n# hall\n^[x] sweep\n^[ ] a\n';
      await file.outside(swapped);
      expect(await file.undo()).toMatch(/Not undone.*“sweep”/);
      expect(file.text()).toBe(swapped);
    });

    it('is told from the task by the lines around them', async () => {
      const text = '^[x] sweep\n^[ ] a\n^[ ] b\n^[ ] c\n^[ ] sweep\n^[ ] d\n';
      const file = await opened(PLAN, text);
      await file.run(4, 'Done');
      await file.outside((it) => `^[x] sweep\n${it}`);
      await file.undo();
      expect(file.text()).toBe(`^[x] sweep\n${text}`);
    });

    it('is told from an egt item by its notes', async () => {
      const file = await opened(EGT, egt(' - sweep\n   hall\n - sweep\n   shed\n'));
      await file.run(0, 'Annotate', 'soon');
      await file.outside(egt(' - sweep\n   shed\n   soon\n - sweep\n   hall\n   soon\n'));
      await file.undo();
      expect(file.text()).toBe(egt(' - sweep\n   shed\n   soon\n - sweep\n   hall\n'));
    });

    it('is not taken for the task that was deleted', async () => {
      const file = await opened(PLAN, '^[ ] sweep\n^[ ] sweep\n');
      await file.run(1, 'Delete');
      await file.outside((text) => `^[ ] new\n${text}`);
      await file.undo();
      expect(file.text()).toBe('^[ ] new\n^[ ] sweep\n^[ ] sweep\n');
    });
  });

  it('takes back a line of a log, unless someone has', async () => {
    const text = egt(' - a\n - b\n - c\n');
    const file = await opened(EGT, text);
    for (const isTakenBack of [false, true]) {
      await file.addLine('sanded');
      await file.outside((now) => `${isTakenBack ? text : now} - d\n`);
      expect((await file.undo()).includes('Already as it was')).toBe(isTakenBack);
      expect(file.text()).toBe(`${text} - d\n`);
    }
  });

  describe('an edit that was taken back outside', () => {
    const far = '# 1\n# 2\n# 3\n# 4\n';
    const plan = `${far}^[ ] a\n^[ ] b\n^[ ] b\n^[ ] c ^#c\n^[ ] d ^<#c\n^[ ] e\n`;
    const house = egt(' - a\n - b\n - c\n');
    const EDITS = [
      [PLAN, plan, 5, 'Delete'],
      [PLAN, plan, 1, 'Delete'],
      [PLAN, plan, 3, 'Delete'],
      [PLAN, plan, 1, 'Done'],
      [PLAN, plan, 0, 'Append', 'more'],
      [PLAN, plan, 0, 'Add', 'new'],
      [EGT, house, 2, 'Delete'],
      [EGT, house, 1, 'Done'],
    ].map(([name, text, ...call]) => [call.join(' '), name, text, call]);

    it.each(EDITS)('is already as it was: %s in %s', async (_, name, text, call) => {
      for (const outside of [text, `Tags: x\n${text}`.replace('Tags: x\nName: house', 'Name: house\nOwner: me')]) {
        const file = await opened(name, text);
        await file.run(...call);
        await file.outside(outside);
        expect(await file.undo()).toMatch('Already as it was');
        expect(file.text()).toBe(outside);
      }
    });

    it.each(['', '# new\n'])('is not made twice by redo, under %j', async (top) => {
      const file = await opened(PLAN, plan);
      await file.run(0, 'Add', 'new');
      const added = top + file.text();
      await file.undo();
      await file.outside(added);
      expect(await file.redo()).toMatch('Already as it was');
      expect(file.text()).toBe(added);
    });

    it.each([
      ['^[ ] b\n^[ ] a ^#a ^@x\n', '“a” is back already, but differs (tags)'],
      ['^[ ] b\n^[ ] aye ^#a\n', '“aye” has the id of “a” now'],
    ])('does not add a task that is back as in %j', async (outside, message) => {
      const file = await opened(PLAN, '^[ ] b\n^[ ] a ^#a\n');
      await file.run(1, 'Delete');
      await file.outside(outside);
      expect(await file.undo()).toMatch(message);
      expect(file.text()).toBe(outside);
    });

    it('does not stand in the way of the step before it', async () => {
      const file = await opened(PLAN, '^[ ] a\n^[ ] b\n');
      await file.run(0, 'Append', 'more');
      await file.run(1, 'Delete');
      await file.outside('^[ ] a more\n^[ ] b\n');
      await file.undo();
      await file.undo();
      expect(file.text()).toBe('^[ ] a\n^[ ] b\n');
    });

    it('brings back only the tasks that are still missing', async () => {
      const file = await opened(PLAN, '^[ ] a\n^[ ] b\n^[ ] c\n');
      await file.run([1, 2], 'Delete');
      await file.outside('^[ ] a\n^[ ] b\n');
      await file.undo();
      expect(file.text()).toBe('^[ ] a\n^[ ] b\n^[ ] c\n');
    });
  });

  describe('an undo that restores a part', () => {
    it.each(['^<#a', '^<<'])('names the link by %s from a dependant that was reworded', async (link) => {
      const file = await opened(PLAN, `^[ ] a ^#a\n^[ ] b ${link}\n`);
      await file.run(0, 'Delete');
      await file.outside('^[ ] bee\n');
      expect(await file.undo()).toMatch(/^Undone.*dependency of “b” on “a” is not restored/);
      expect(file.text()).toBe('^[ ] a ^#a\n^[ ] bee\n');
    });

    it('names the link to a prerequisite that has gone', async () => {
      const file = await opened(PLAN, '^[ ] a ^#a\n^[ ] b ^<#a\n^[ ] c\n');
      await file.run(1, 'Delete');
      await file.outside('^[ ] c\n');
      expect(await file.undo()).toMatch(/dependency of “b”.*is not restored/);
      expect(file.text()).toMatch('^[ ] b');
    });

    it('names the task that was changed since, and restores the other', async () => {
      const file = await opened(PLAN, '^[ ] a\n^[ ] b\n');
      await file.run([0, 1], 'Modify', 'project:p');
      await file.outside('^[ ] a ^@project:p\n^[ ] b ^@project:q\n');
      expect(await file.undo()).toMatch(/1 of 2.*“b” was changed elsewhere \(project\)/);
      expect(file.text()).toBe('^[ ] a\n^[ ] b ^@project:q\n');
    });

    it('names the line that stays in the log', async () => {
      const file = await opened(EGT, egt(' - a\n - b\n'));
      await file.run(0, 'Done');
      await file.outside((text) => text.replace(' - a\n', ' - a\n - more\n'));
      expect(await file.undo()).toMatch(/Still in the file: .*“- a”/);
      expect(file.text()).toMatch(/\n\n - a\n - b\n$/);
    });
  });

  describe('the encoding', () => {
    it.each([
      [PLAN, 'windows-1252', '^[ ] café\n^[ ] b\n'],
      [EGT, 'windows-1252', egt(' - café\n - b\n')],
      [PLAN, 'utf-16le', '^[ ] the only task\n'],
    ])('of %s comes back with the last task that showed it to be %s', async (name, encoding, text) => {
      const bytes = iconv.encode(text, encoding);
      const file = await opened(name, bytes);
      await file.run(0, 'Delete');
      await file.undo();
      expect(file.bytes()).toEqual(bytes);
      await file.redo();
      await file.undo();
      expect(file.bytes()).toEqual(bytes);
    });

    it('comes back after further edits', async () => {
      const file = await opened(PLAN, iconv.encode('^[ ] café\n^[ ] b\n', 'windows-1252'));
      await file.run(0, 'Delete');
      await file.run(0, 'Append', 'thé');
      await file.undo();
      await file.outside((text) => `${text}^[ ] c\n`);
      await file.undo();
      expect(file.bytes()).toEqual(iconv.encode('^[ ] café\n^[ ] b\n^[ ] c\n', 'windows-1252'));
    });

    it('stays UTF-8 once someone has written that', async () => {
      const file = await opened(PLAN, iconv.encode('^[ ] café\n^[ ] b\n', 'windows-1252'));
      await file.run(0, 'Delete');
      await file.outside('^[ ] b\n^[ ] 会\n');
      await file.undo();
      expect(file.text()).toBe('^[ ] café\n^[ ] b\n^[ ] 会\n');
    });
  });
});
