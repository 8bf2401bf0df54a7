// Finds and installs the programs that the site is tested in: browsers, servers and pandoc.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromedriverPath, chromiumPath, firefoxPath, webkitDriverPath } from './browsers.mjs';
import { installSystemPackages, TOOLS } from './install.mjs';
import { output, run, stop, which } from './run.mjs';

const PANDOC_PACKAGE = 'pypandoc-binary==1.17';

const ifThere = (path) => (existsSync(path) ? path : undefined);

export const apachePath = () => process.env.APACHE ?? ifThere('/usr/sbin/apache2');
export const APACHE_MODULES = process.env.APACHE_MODULES ?? '/usr/lib/apache2/modules';

export const nginxPath = () =>
  process.env.NGINX ?? which('nginx') ?? ifThere(join(TOOLS, 'nginx/usr/sbin/nginx'));

export const pandocPath = () =>
  process.env.PANDOC ??
  ['pandoc', 'pandoc.exe'].map((name) => join(TOOLS, 'pandoc/pypandoc/files', name)).find(ifThere);

/** Unpacked and not installed, because Debian's package would start a server on port 80. */
function unpackNginx() {
  if (!which('apt-get')) return;
  const folder = mkdtempSync(join(tmpdir(), 'cortexture-'));
  const download = ['download', 'nginx'];
  if (output('apt-get', download, {}, folder) === undefined) {
    run('apt-get', ['update']);
    run('apt-get', download, {}, folder);
  }
  mkdirSync(TOOLS, { recursive: true });
  run('dpkg', ['--extract', join(folder, readdirSync(folder)[0]), join(TOOLS, 'nginx')]);
  rmSync(folder, { recursive: true });
}

/** From PyPI, because Debian's is older than `--embed-resources`. */
function fetchPandoc() {
  const pythons = [which('python3'), which('python')];
  const python = pythons.find((path) => path && output(path, ['-m', 'pip', '--version']));
  const args = ['-m', 'pip', 'install', '--quiet', '--upgrade', '--target', join(TOOLS, 'pandoc')];
  if (python) run(python, [...args, PANDOC_PACKAGE]);
}

const WEBKIT = [
  'webkit2gtk-driver',
  'xvfb',
  'xauth',
  'dbus-x11',
  'libgl1-mesa-dri',
  'libegl1',
  'libgles2',
];

/** `apache2-bin` is the server without the service that would start it. */
const PROGRAMS = [
  { name: 'Chrome or Chromium', variable: 'CHROMIUM', find: chromiumPath, debian: ['chromium'] },
  {
    name: 'ChromeDriver',
    variable: 'CHROMEDRIVER',
    find: chromedriverPath,
    debian: ['chromium-driver'],
  },
  { name: 'Firefox', variable: 'FIREFOX', find: firefoxPath, debian: ['firefox-esr'] },
  {
    name: 'WebKitGTK',
    variable: 'WEBKIT_DRIVER',
    find: webkitDriverPath,
    debian: WEBKIT,
    optional: true,
  },
  { name: 'Apache', variable: 'APACHE', find: apachePath, debian: ['apache2-bin'], optional: true },
  { name: 'nginx', variable: 'NGINX', find: nginxPath, fetch: unpackNginx, optional: true },
  { name: 'pandoc', variable: 'PANDOC', find: pandocPath, fetch: fetchPandoc, optional: true },
];

/** Installs what it can. Of the rest, it says how to point at one's own. */
export function installTestPrograms() {
  const missing = () => PROGRAMS.filter(({ find }) => !find());
  for (const { variable } of PROGRAMS) {
    const path = process.env[variable];
    if (path && !existsSync(path)) stop(`${variable} is ${path}, but there is no such file.`);
  }
  const packages = missing().flatMap(({ debian = [] }) => debian);
  if (packages.length > 0 && which('apt-get')) installSystemPackages(packages, 'Testing');
  const required = missing().filter(({ optional }) => !optional);
  const advice = ({ name, variable }) => `  ${name}: install it, or set ${variable} to its path`;
  if (required.length > 0) stop(`The tests need:\n${required.map(advice).join('\n')}`);
  for (const { fetch } of missing()) fetch?.();
  if (missing().length === 0) return;
  const rest = missing().map(advice).join('\n');
  if (process.env.CI) stop(`Continuous integration needs:\n${rest}`);
  console.warn(`The tests in these will be skipped:\n${rest}`);
}
