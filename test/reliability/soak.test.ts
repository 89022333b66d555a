import { execFile } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { findProgram } from '../../src/system/paths.ts';
import { serial } from '../../src/system/serial.ts';
import { replicas } from '../support/replicas.ts';
import { inProcess } from '../support/session.ts';
import { seeded } from '../support/tasks.ts';
import { describeWith } from '../support/tools.ts';
import { IS_TASK_3 } from '../support/versions.ts';

// ptui, a shell and a second replica edit different fields of the same tasks, all at once. Each has its own seed; how
// their edits interleave is left to the machine. PTUI_SOAK_EDITS=5000 makes the long run.
const EDITS = Number(process.env.PTUI_SOAK_EDITS ?? 90);
const TASK = findProgram('task');

const TASKRC = ['cost:numeric', 'rate:numeric', 'owner:string', 'fixed:string']
  .map((uda) => `uda.${uda.replace(':', '.type=')}`)
  .join('\n');
/** No one edits these. A hook would make `task` itself respell a number that had fewer decimals. */
const UNTOUCHED = { rate: '2.500000', fixed: 'as is', scheduled: '20310310T000000Z', tags: ['kept'] };

/** Runs `task` beside the test. Gives its output, or nothing if it failed, as it may on a locked database. */
const shellIn =
  ({ env, dir }) =>
  (...args) =>
    promisify(execFile)(TASK, ['rc.confirmation=off', 'rc.verbose=nothing', 'rc.bulk=0', ...args], {
      env,
      cwd: dir,
    }).then(
      ({ stdout }) => stdout,
      () => undefined,
    );

describeWith(['task'], 'ptui, a shell and a second replica', () => {
  it.runIf(IS_TASK_3)(`lose nothing in ${EDITS} edits`, { timeout: 240_000 + EDITS * 1000 }, async () => {
    const seeds = Array.from({ length: 12 }, (_, index) => ({ description: `task ${index}`, ...UNTOUCHED }));
    const { here, there, syncBoth } = replicas(['first', ...seeds], TASKRC);
    const hook = here.onModify('sleep 0.05');
    here.script('.task/hooks/on-add', 'read -r new; sleep 0.05; printf "%s\\n" "$new"');
    const { app, runOn, settle, errors } = await inProcess(here);
    const uuids = here.tasks('+kept').map(({ uuid }) => uuid);
    /** Every edit that has been acknowledged. */
    const truth = new Map(uuids.map((uuid) => [uuid, { tags: ['kept'], notes: [] }]));
    const tally = { ptui: 0, undone: 0, shell: 0, replica: 0, syncs: 0, reports: 0, series: 0, idChecks: 0 };
    const isOver = () => tally.ptui + tally.shell + tally.replica >= EDITS;
    // Two reports at the same moment can each make the same instance, whoever runs them. One user runs one at a time.
    const asUser = serial();
    const report = (work) => asUser(() => work().then(() => tally.reports++));

    const toggle = (uuid, tag) => {
      const task = truth.get(uuid);
      const has = task.tags.includes(tag);
      const apply = () =>
        Object.assign(task, { tags: has ? task.tags.filter((it) => it !== tag) : [...task.tags, tag] });
      return { word: `${has ? '-' : '+'}${tag}`, apply };
    };

    async function usePtui({ pick, int, chance }) {
      for (let step = 0; !isOver(); step++) {
        const first = int(0, uuids.length - 1);
        const burst = uuids.slice(first, first + pick([1, 1, 2, 4]));
        const kind = pick(['tag', 'project', 'note']);
        const edits = burst.map((uuid) => {
          const task = truth.get(uuid);
          if (kind === 'tag') {
            const { word, apply } = toggle(uuid, `ptui${step % 3}`);
            runOn([uuid], 'Modify', word);
            return apply;
          }
          runOn([uuid], kind === 'note' ? 'Annotate' : 'SetProject', `p${step}`);
          return () => (kind === 'note' ? task.notes.push(`p${step}`) : Object.assign(task, { project: `p${step}` }));
        });
        const undoes = chance(0.2);
        if (undoes) app.dispatch({ command: 'Undo' });
        await settle();
        expect(errors()).toEqual([]);
        for (const apply of edits.slice(0, undoes ? -1 : undefined)) apply();
        tally.ptui += edits.length;
        tally.undone += Number(undoes);
        if (chance(0.05)) await report(() => app.loader.reload());
        if (chance(0.1)) await app.store.state.sources[0].source.database.sync().then(() => tally.syncs++, String);
      }
    }

    async function editFrom(shell, name, field, { pick, int, chance }) {
      const uuid = pick(uuids);
      const value = field === 'cost' ? int(1, 999) / 4 : `v${int(1, 999)}`;
      const { word, apply } = chance(0.5)
        ? toggle(uuid, `${name}${int(0, 2)}`)
        : { word: `${field}:${value}`, apply: () => Object.assign(truth.get(uuid), { [field]: value }) };
      if ((await shell(uuid, 'modify', word)) === undefined) return;
      apply();
      tally[name]++;
      if (chance(0.15) && (await shell('sync')) !== undefined) tally.syncs++;
    }

    async function useShell(random) {
      const shell = shellIn(here);
      let last = { reports: -1 };
      const checkIds = async () => {
        const text = await shell('rc.gc=off', 'status:pending', 'export');
        if (text === undefined) return;
        const ids = new Map(JSON.parse(text).map(({ uuid, id }) => [uuid, id]));
        const moved = [...ids].filter(([uuid, id]) => last.ids?.has(uuid) && last.ids.get(uuid) !== id);
        if (last.reports === tally.reports) expect([moved, tally.idChecks++]).toEqual([[], expect.any(Number)]);
        last = { ids, reports: tally.reports };
      };
      for (let step = 0; !isOver(); step++) {
        await editFrom(shell, 'shell', 'owner', random);
        if (step % 3 === 0) await asUser(checkIds);
        // Without the hook, ptui joins its edits into fewer calls.
        if (step % 20 === 10) chmodSync(hook, step % 80 === 10 ? 0o644 : 0o755);
        if (step % 12 !== 2) continue;
        // Gaps in the ids, and a series without its instances: all that would tempt ptui to tidy up.
        await shell('rc.recurrence.confirmation=no', 'description:series', '-COMPLETED', '-DELETED', 'delete');
        await shell('description:first', 'done');
        await shell('add', `series ${tally.series++}`, 'due:yesterday', 'recur:daily');
        await shell('add', 'behind', 'until:now+1min');
        await asUser(checkIds);
        await editFrom(shell, 'shell', 'owner', random);
        await asUser(checkIds);
        await report(() => shell('list'));
      }
    }

    async function useReplica(random) {
      while (!isOver()) {
        await editFrom(shellIn(there), 'replica', 'cost', random);
        // It has no hooks, and would make most of the edits.
        await expect.poll(() => isOver() || tally.replica <= tally.ptui + 5).toBe(true);
      }
    }

    await Promise.all([usePtui(seeded(1)), useShell(seeded(2)), useReplica(seeded(3))]);
    syncBoth();
    syncBoth();

    const essence = ({ project, owner, cost, tags, notes }) => ({ project, owner, cost, tags: tags.toSorted(), notes });
    for (const home of [here, there]) {
      const stored = new Map(home.tasks().map((task) => [task.uuid, task]));
      const notesOf = (uuid) => (stored.get(uuid).annotations ?? []).map(({ description }) => description).sort();
      expect(uuids.map((uuid) => essence({ ...stored.get(uuid), notes: notesOf(uuid) }))).toEqual(
        [...truth.values()].map((task) => essence({ ...task, notes: task.notes.toSorted() })),
      );
      const instances = [...stored.values()].flatMap(({ parent, imask }) => (parent ? `${parent} ${imask}` : []));
      expect(instances.length).toBeGreaterThan(0);
      expect(instances).toEqual([...new Set(instances)]);
    }
    // `task info` lists every operation on a task. The four are those that made it.
    for (const uuid of uuids) {
      const operations = here
        .task('rc.gc=off', 'rc.defaultwidth=0', uuid, 'info')
        .split(/^Date +Modification/m)
        .at(-1);
      expect(operations.match(/Rate|Fixed|Scheduled|'kept'/g).sort()).toEqual(["'kept'", 'Fixed', 'Rate', 'Scheduled']);
    }
    expect(Object.entries(tally).filter(([, times]) => times === 0)).toEqual([]);
    if (process.env.PTUI_SOAK_EDITS) console.log(tally);
  });
});
