import { presetNames } from '../services/keymap-files.ts';
import { type Invocation, type Option, operandsOf, type Subcommand, UsageError } from './arguments.ts';
import { print } from './output.ts';

// Shell completions for both programs. Those of ptui are written from the subcommands' declarations. Those of ptui-task
// hold users' text, so the shell hands the line to `ptui-task _complete`, and never evaluates what comes back.

/** What can be completed after the subcommand words in `path`, such as `env task`. */
interface Place {
  readonly path: string;
  readonly words: readonly string[];
  readonly options: readonly Option[];
  readonly takesEnvironment: boolean;
  readonly takesFiles: boolean;
}

function placesOf(subcommands: readonly Subcommand[]): Place[] {
  const paths = new Set(
    subcommands.flatMap(({ name }) => name.split(' ').map((_, index, words) => words.slice(0, index + 1).join(' '))),
  );
  return [...paths].map((path) => {
    const { operands = '', options = [] } = subcommands.find(({ name }) => name === path) ?? {};
    const next = [...paths].flatMap((other) =>
      other !== '' && other.split(' ').slice(0, -1).join(' ') === path ? other.split(' ').slice(-1) : [],
    );
    return {
      path,
      words: [...next, ...(/^[a-z]+(\|[a-z]+)+$/.test(operands) ? operands.split('|') : [])],
      options: [...options, { name: 'help', description: 'Show help' }],
      takesEnvironment: path.startsWith('env ') && /^\[?(NAME|OLD)/.test(operands) && path !== 'env new',
      takesFiles: /PATH|FILE|DIR/.test(operands),
    };
  });
}

const choicesOf = ({ name, choices }: Option): readonly string[] => choices ?? (name === 'keymap' ? presetNames() : []);
const takesFile = ({ value = '' }: Option): boolean => /FILE|DIR/.test(value);
const ENVIRONMENTS = "ptui env list 2>/dev/null | sed 's/ (running)$//'";

/** The part that bash and zsh share: it sets `found` and `files` from `said`, the words so far, and `previous`. */
function chooser(places: readonly Place[]): string[] {
  const valued = new Map(
    places.flatMap(({ options }) => options.filter(({ value }) => value).map((option) => [option.name, option])),
  );
  const branch = ({ path, words, options, takesEnvironment, takesFiles }: Place): string => {
    const flags = options.map(({ name }) => `--${name}`);
    const found = [...words, ...flags, ...(takesEnvironment ? [`$(${ENVIRONMENTS})`] : [])];
    return `        ${path === '' ? '*' : `'${path} '*`}) found="${found.join(' ')}" files=${takesFiles ? 'yes' : ''} ;;`;
  };
  const valueBranch = (option: Option): string =>
    `    --${option.name}) found='${choicesOf(option).join(' ')}' files=${takesFile(option) ? 'yes' : ''} ;;`;
  return [
    '  case $previous in',
    ...[...valued.values()].map(valueBranch),
    '    *)',
    '      case $said in',
    ...places.toSorted((a, b) => b.path.length - a.path.length).map(branch),
    '      esac ;;',
    '  esac',
  ];
}

const bash = (places: readonly Place[]): string[] => [
  '# Add to ~/.bashrc: eval "$(ptui completion bash)"',
  '_ptui() {',
  `  local found files said="\${COMP_WORDS[*]:1:COMP_CWORD-1} " previous=\${COMP_WORDS[COMP_CWORD-1]} word`,
  ...chooser(places),
  '  COMPREPLY=()',
  `  for word in $found; do [[ $word == "\${COMP_WORDS[COMP_CWORD]}"* ]] && COMPREPLY+=("$word"); done`,
  '  [[ -n $files ]] && compopt -o default 2>/dev/null',
  '  return 0',
  '}',
  'complete -F _ptui ptui',
  '_ptui_task() {',
  '  local word',
  '  COMPREPLY=()',
  '  while IFS= read -r word; do COMPREPLY+=("$word"); done \\',
  `    <<<"$(command ptui-task _complete "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)"`,
  `  [[ -n \${COMPREPLY[0]} ]] || COMPREPLY=()`,
  `  [[ \${COMPREPLY[*]} == project: ]] && compopt -o nospace 2>/dev/null`,
  '  return 0',
  '}',
  'complete -o default -F _ptui_task ptui-task',
];

const zsh = (places: readonly Place[]): string[] => [
  '#compdef ptui ptui-task',
  '# Add to ~/.zshrc, after compinit: eval "$(ptui completion zsh)"',
  '_ptui_task() {',
  '  local -a found',
  `  found=(\${(f)"$(command ptui-task _complete "\${(j: :)words[1,CURRENT]}" 2>/dev/null)"})`,
  '  (( $#found )) || { _files; return }',
  `  compadd -U -S '' -- \${(M)found:#project:}`,
  `  compadd -U -- \${found:#project:}`,
  '  return 0',
  '}',
  '_ptui() {',
  '  [[ $service != ptui-task ]] || { _ptui_task; return }',
  `  local found files said="\${words[2,CURRENT-1]} " previous=\${words[CURRENT-1]}`,
  ...chooser(places),
  `  compadd -- \${=found}`,
  '  [[ -z $files ]] || _files',
  '}',
  `if [[ \${funcstack[1]} == _ptui* ]]; then _ptui; else compdef _ptui ptui ptui-task; fi`,
];

function fish(places: readonly Place[]): string[] {
  const linesOf = ({ path, words, options, takesEnvironment, takesFiles }: Place): string[] => {
    const head = `complete -c ptui -n '__ptui_at "${path}"'`;
    const values = (option: Option): string =>
      option.value ? ` -r${takesFile(option) ? ' -F' : ''} -a '${choicesOf(option).join(' ')}'` : '';
    return [
      `${head}${takesFiles ? ' -F' : ''} -a "${[...words, ...(takesEnvironment ? ['(__ptui_environments)'] : [])].join(' ')}"`,
      ...options.map(
        (option) =>
          `${head} -l ${option.name}${option.short ? ` -s ${option.short}` : ''}${values(option)} -d '${option.description.replaceAll("'", '’')}'`,
      ),
    ];
  };
  const longestFirst = places.flatMap(({ path }) => path || []).sort((a, b) => b.length - a.length);
  return [
    '# Save as ~/.config/fish/conf.d/ptui.fish',
    'function __ptui_at',
    "  set -l said (string join ' ' -- (commandline -opc) '')",
    `  for path in ${longestFirst.map((path) => `'${path}'`).join(' ')}`,
    '    if string match -q -- "*ptui $path *" "$said"; test "$path" = "$argv[1]"; return; end',
    '  end',
    '  test -z "$argv[1]"',
    'end',
    `function __ptui_environments; ptui env list 2>/dev/null | string replace ' (running)' ''; end`,
    'complete -c ptui -f',
    ...places.flatMap(linesOf),
    'function __ptui_task',
    '  set -l found (command ptui-task _complete (commandline -cp | string collect) 2>/dev/null)',
    `  if set -q found[1]; printf '%s\\n' $found; else; __fish_complete_path (commandline -ct); end`,
    'end',
    "complete -c ptui-task -f -a '(__ptui_task)'",
  ];
}

const WRITERS = new Map(Object.entries({ bash, zsh, fish }));

export function completing(subcommands: readonly Subcommand[]): (invocation: Invocation) => Promise<number> {
  return async (invocation) => {
    const write = WRITERS.get(operandsOf(invocation, 'bash, zsh or fish', 1)[0] ?? '');
    if (!write) throw new UsageError('expected bash, zsh or fish');
    print(write(placesOf(subcommands)));
    return 0;
  };
}
