import { setTimeout } from 'node:timers/promises';
import { reportsIn } from '../state/rows.ts';
import { loadLayoutEngine } from '../ui/yoga.ts';
import { type Invocation, UsageError } from './arguments.ts';
import { offerNewPlans } from './new-plan.ts';
import { hasTerminal, openScreen } from './screen.ts';
import { openSession, type Session } from './session.ts';
import { keymapOption, targetOf } from './target.ts';

/** Keys typed at once are kept until there are rows for them to act on, but no longer than this. */
const TYPE_AHEAD_WAIT_MS = 700;

export async function run(invocation: Invocation): Promise<number> {
  if (hasTerminal() && !invocation.flag('demo')) await offerNewPlans(invocation.operands);
  const target = targetOf(invocation);
  const keymap = keymapOption(invocation);
  const report = invocation.text('report');
  if (!hasTerminal()) {
    throw new Error('the full-screen app needs a terminal; for scripts and pipes, use `ptui export`');
  }
  if (invocation.flag('demo')) {
    if (target.paths.length > 0) throw new UsageError('--demo takes no PATH');
    await (await import('./demo/demo.ts')).enterDemo();
  }
  let session: Session | undefined;
  const { terminal, end, sendKeysTo } = openScreen({ app: () => session?.app });
  let onDrawn = (): void => undefined;
  const firstFrame = new Promise<void>((resolve) => {
    onDrawn = resolve;
  });
  [session] = await Promise.all([
    openSession({ ...target, keymap, report, view: invocation.text('view'), firstFrame }, terminal, terminal.size, () =>
      end(0),
    ),
    loadLayoutEngine(),
  ]);
  const { app, loaded, keyboard } = session;
  const { mount } = await import('../ui/mount.tsx');
  app.store.set({ size: terminal.size });
  mount(app, (frame) => {
    terminal.setMouse(app.store.state.config.mouse);
    terminal.draw(frame);
  });
  onDrawn();

  await Promise.race([
    loaded,
    setTimeout(app.store.state.sources.some(({ content }) => content.taskrc) ? 0 : TYPE_AHEAD_WAIT_MS),
  ]);
  sendKeysTo((text) => keyboard.feed(text));
  await loaded;
  // By default V8 lets the garbage of many frames grow to several times the live heap before it collects.
  (await import('node:v8')).setFlagsFromString('--heap-growing-percent=30');
  const names = reportsIn(app.store.state).map(({ name }) => name);
  if (report !== undefined && !names.includes(report))
    end(2, `there is no report “${report}”; the reports are ${names.join(', ')}`);
  return new Promise(() => undefined);
}
