import '../../src/ui/node20.ts';
import { Box, Text } from 'ink';
import { render } from 'ink-testing-library';
import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../src/system/config-schema.ts';
import { span } from '../../src/text/lines.ts';
import { Boundary } from '../../src/ui/boundary.tsx';
import { Pane } from '../../src/ui/pane.tsx';
import { Screen } from '../../src/ui/screen.tsx';
import { finished, paint, themeOf } from '../../src/ui/theme.ts';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';

const plain = (frame) => frame.replace(/\x1b\[[\d;]*m/g, '');
const theme = themeOf(DEFAULT_CONFIG, { TERM: 'xterm-256color' });

it.each([
  [40, '╰ next ── ! late  ▼ due   3 hidden   1/4 ╯'],
  [36, '╰ next ────── ▼ due   3 hidden   1/4 ╯'],
  [26, '╰ next ──── 3 hidden   1/4 ╯'],
  [18, '╰ next ─────── 1/4 ╯'],
])('leaves whole items out of a footnote that does not fit in %i columns', (room, border) => {
  const area = { x: 0, y: 0, width: room + 2, height: 2 };
  const footnote = [span('! late  ▼ due'), span('   '), span('3 hidden   1/4')];
  const { lastFrame } = render(
    <Box width={area.width} height={2}>
      <Pane area={area} title="" note={[span('next')]} footnote={footnote} lines={[]} />
    </Box>,
  );
  expect(plain(lastFrame()).split('\n')[1]).toBe(border);
});

it('sets captions into the border of a pane, and clips its lines', () => {
  const area = { x: 0, y: 0, width: 20, height: 3 };
  const { lastFrame } = render(
    <Box width={20} height={3}>
      <Pane
        area={area}
        title="Tags"
        footnote={[span('1/4')]}
        lines={[[span('a line that is far too long')], [span('hidden')]]}
      />
    </Box>,
  );
  expect(plain(lastFrame())).toBe(['╭ Tags ────────────╮', '│a line that is fa…│', '╰───────────── 1/4 ╯'].join('\n'));
});

it('keeps a bug in one view from the rest, and logs it without its message', () => {
  const home = scratch().adopt();
  const Broken = () => {
    throw new TypeError('secret task text');
  };
  const { lastFrame } = render(
    <>
      <Boundary attempt="">
        <Broken />
      </Boundary>
      <Text>still here</Text>
    </>,
  );
  expect(lastFrame()).toMatch(/ptui hit a bug[\s\S]*still here/);
  expect(home.read('.local/state/ptui/bugs.log')).toMatch(/^\S+ TypeError on Node(?![\s\S]*secret)/);
});

describe('the screen', () => {
  async function show(plan, keys = '') {
    const { app, press } = await inProcess(scratch({ 'project.txt': plan }), { columns: 100, rows: 20 });
    press(keys);
    return plain(render(<Screen app={app} state={app.store.state} theme={theme} />).lastFrame());
  }

  it('draws only the rows in view', async () => {
    const frame = await show(Array.from({ length: 500 }, (_, index) => `^[ ] task ${index + 1}`).join('\n'), 'G');
    expect(frame.match(/task \d+/g)).toHaveLength(15);
    expect(frame).toMatch(/▶ +task 500[\s\S]* 500\/500 /);
  });

  it('says what to press when there is nothing', async () =>
    expect(await show('')).toMatch(/No tasks[\s\S]*a adds a task/));

  it('marks state by sign, not by colour alone', async () => {
    const frame = await show('^[>] going ^#g\n^[ ] held up ^<#g\n^[ ] late ^!2020-01-01\n  a note\n');
    expect(frame).toMatch(/! +late ✎[\s\S]*● +going[\s\S]*⊘ +held up/);
  });
});

describe('themes', () => {
  const line = [span('late', 'danger')];
  const painted = (config, env) => paint(line, themeOf({ ...DEFAULT_CONFIG, ...config }, env));

  it('uses what the terminal offers', () => {
    expect(painted({}, { TERM: 'xterm-256color' })).toBe('\x1b[0;38;5;167mlate\x1b[0m');
    expect(painted({ theme: 'light' }, { TERM: 'xterm-256color' })).toBe('\x1b[0;38;5;160mlate\x1b[0m');
    expect(painted({}, { TERM: 'linux' })).toBe('\x1b[0;31mlate\x1b[0m');
    expect(painted({}, { TERM: 'xterm-256color', NO_COLOR: '1' })).toBe('\x1b[0;1mlate\x1b[0m');
  });

  it.each(['en_GB.ISO-8859-1', 'C', 'POSIX'])('falls back to ASCII in the locale %s', (LANG) => {
    expect(finished('╭─▶ ●…', themeOf(DEFAULT_CONFIG, { LANG }))).toBe('+-> *.');
  });
});
