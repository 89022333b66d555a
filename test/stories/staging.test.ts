import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const WIDE = { columns: 160, rows: 40 };
/** Keys that leave the cursor on a task, with no filter. */
const goTo = (name) => `/${name}${ENTER}/${ENTER}`;
const link = (from, to) => `${goTo(from)}i${goTo(to)}i`;

describeWith(['task', 'patch'], 'a stage whose tasks change elsewhere', () => {
  it.each([
    ['project.txt', (first) => `^[ ] ${first}\n${'^[ ] filler\n'.repeat(5)}`, '^[x] new ^@x\n'],
    ['shed.egt', (first) => `Name: shed\nTags: diy\n\n2026\n\n - ${first}\n${' - filler\n'.repeat(5)}`, ' - new\n'],
  ])('adds nothing to %s twice once its script has been run', async (name, textWith, added) => {
    const home = scratch({ [name]: textWith('old') });
    const isPlan = name === 'project.txt';
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gsanew${isPlan ? ' +x' : ''}${ENTER}Cwout.sh${ENTER}`, 'Saved out.sh');
    home.write(name, textWith('edited'));
    home.sh('./out.sh');
    await ui.sees('Stored already');
    await ui.does(isPlan ? `${ESC}dC${ENTER}` : ENTER, 'Applied 1');
    expect(home.read(name)).toBe(textWith('edited') + added);
  });
});

describeWith(['task', 'patch'], 'a stage that is applied in part', () => {
  it('drops both halves of a move, however often the task was moved', async () => {
    const home = scratch({ 'flat.project.txt': '', 'yard.project.txt': '' }).taskwarrior(['good']);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(`gsgmflat${ENTER}gmyard${ENTER}C`, 'add “good” (moved here)', 'delete “good”');
    await ui.does('x', 'staging 0');
  });
});

describeWith(['task'], 'a stage', () => {
  it.each([
    ['a tag', '@prep', '+prep'],
    ['a label', '@room:hall', '@room:hall'],
  ])('lets %s that it gives block what waits for that', async (_, reference, modification) => {
    const ui = await mountApp(scratch({ 'project.txt': `^[ ] paint ^<${reference}\n^[ ] sand\n` }), [], WIDE);
    await ui.does(`gs${goTo('sand')}m${modification}${ENTER}`, /⊘ +paint/);
    await ui.does('u', 'Undone on the stage');
    await ui.lacks('⊘');
    await ui.does(`afill ${modification}${ENTER}gd`, /fill +[┆┃]─+▸│ paint/);
  });

  it('lets a value block nothing that waits for a label spelt another way', async () => {
    const plan = '^[ ] paint ^<@priority:high ^<@project:flat\n^[x] old ^@priority:high ^@project:flat\n';
    const ui = await mountApp(scratch({ 'flat.project.txt': plan }), [], WIDE);
    await ui.does(`gsafill priority:H${ENTER}`, /\+ +fill/);
    expect(ui.screen()).not.toMatch('⊘');
  });

  it('does not take the second line of a description for the words of a hook', async () => {
    const ui = await mountApp(scratch().taskwarrior(['one\nsecond line']), [], WIDE);
    await ui.does(`gst+x${ENTER}C${ENTER}`, 'Applied 1');
    expect(ui.screen().match(/Applied 1.*/)[0]).toBe('Applied 1 staged change');
  });

  it('offers to move an egt item to the task that is to wait for it', async () => {
    const home = scratch({ 'shed.egt': 'Name: shed\n\n2026\n\n - measure\n' }).taskwarrior(['saw']);
    const ui = await mountApp(home, [], WIDE);
    await ui.does(link('measure', 'saw'), /Move[\s│]+“measure”/);
    await ui.does('y', 'Moved “measure”');
    expect(home.stored('saw').depends).toEqual([home.stored('measure').uuid]);
    expect(home.read('shed.egt')).not.toContain('measure');
  });
});
