import { version } from '../../../package.json';
import { exitCodeOf } from '../exiting.ts';
import { print, speakAs } from '../output.ts';
import { shellHelp } from './help.ts';
import { parseRequest } from './parsing.ts';

export function main(args: readonly string[]): Promise<number> {
  speakAs('ptui-task');
  return exitCodeOf(async () => {
    if (args[0] === '_complete') return (await import('./completing.ts')).complete(args.slice(1));
    const request = parseRequest(args);
    if (request.flag('help')) print(shellHelp(request.isNamed ? request.command : undefined));
    else if (request.flag('version')) print([`ptui-task ${version}`]);
    else return (await request.command.load())(request);
    return 0;
  }, 'ptui-task --help');
}
