// Unpacks Taskwarrior and Timewarrior from a Debian release into .tools/, where the tests and the benchmark look first.
// They come with the libraries that they need, so the system's own packages and apt's lists are not touched.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const TOOLS = fileURLToPath(new URL('../.tools', import.meta.url));
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
/** Taskwarrior 3.5 does not start without this file, and no setting tells it to look elsewhere. */
const THEME = '/usr/share/taskwarrior/default.theme';

/** By the value of PTUI_TEST_TOOLS: the Debian release, and the package of each program. */
export const TOOL_SETS = {
  current: {
    release: 'forky',
    packages: { task: 'taskwarrior', timew: 'timewarrior', 'taskwarrior-tui': 'taskwarrior-tui' },
  },
  old: { release: 'bookworm', packages: { task: 'taskwarrior', timew: 'timewarrior' } },
};

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 2] });

function debianMirror() {
  const known = run('apt-get', 'indextargets', '--no-release-info', '--format', '$(REPO_URI)').split('\n');
  const mirror = known.find((uri) => uri.endsWith('/debian/'));
  if (!mirror) throw new Error('apt knows no Debian mirror');
  return mirror;
}

/** Gives the paths of the packages' files, and of all that they depend on. */
function download(release, packages, folder) {
  for (const name of ['lists/partial', 'cache/archives/partial']) mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, 'status'), '');
  writeFileSync(join(folder, 'sources.list'), `deb [signed-by=${KEYRING}] ${debianMirror()} ${release} main\n`);
  const options = Object.entries({
    'Dir::Etc::sourcelist': join(folder, 'sources.list'),
    'Dir::Etc::sourceparts': '/dev/null',
    'Dir::State::lists': join(folder, 'lists'),
    'Dir::State::status': join(folder, 'status'),
    'Dir::Cache': join(folder, 'cache'),
    'APT::Sandbox::User': userInfo().username,
    'Acquire::Retries': 3,
  }).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
  run('apt-get', '-qq', ...options, 'update');
  run('apt-get', '-qq', ...options, 'install', '-y', '--download-only', '--no-install-recommends', ...packages);
  const archives = join(folder, 'cache/archives');
  return readdirSync(archives).flatMap((name) => (name.endsWith('.deb') ? join(archives, name) : []));
}

/** Makes a program load the unpacked libraries, which can be newer than the system's. */
function relink(program, root) {
  const libraries = ['usr/lib', 'lib']
    .map((name) => join(root, name))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).flatMap((name) => (/-linux-gnu/.test(name) ? join(folder, name) : [])));
  const [loader] = libraries.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (/^ld-linux.*\.so/.test(name) ? join(folder, name) : [])),
  );
  run('patchelf', '--set-interpreter', loader, '--force-rpath', '--set-rpath', libraries.join(':'), program);
}

function installTheme(root) {
  if (existsSync(THEME) || !existsSync(join(root, THEME))) return;
  if (process.getuid() !== 0) throw new Error(`task needs its theme: sudo install -D ${join(root, THEME)} ${THEME}`);
  console.error(`Copying ${THEME}, without which task does not start.`);
  mkdirSync(join(THEME, '..'), { recursive: true });
  copyFileSync(join(root, THEME), THEME);
}

/** Does nothing if the set is there already. Remove .tools/ to get newer packages. */
export function unpackTools(name) {
  const { release, packages } = TOOL_SETS[name];
  const [root, bin, apt] = ['root', 'bin', 'apt'].map((folder) => join(TOOLS, name, folder));
  if (existsSync(bin)) return installTheme(root);
  console.error(`Unpacking ${Object.values(packages).join(', ')} from Debian ${release} into .tools/${name}.`);
  for (const file of download(release, Object.values(packages), apt)) run('dpkg-deb', '-x', file, root);
  rmSync(apt, { recursive: true });
  installTheme(root);
  for (const program of Object.keys(packages)) relink(join(root, 'usr/bin', program), root);
  // Last, because this folder is the sign that all is in place.
  mkdirSync(bin);
  for (const program of Object.keys(packages)) copyFileSync(join(root, 'usr/bin', program), join(bin, program));
}
