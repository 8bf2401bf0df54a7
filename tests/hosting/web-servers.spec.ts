/** The exported folder on Apache and nginx, each started for one test on a loopback port. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { exportSite } from '../../cli/export.mjs';
import { APACHE_MODULES, apachePath, nginxPath } from '../../scripts/lib/test-programs.mjs';
import {
  answering,
  expect,
  expectWorking,
  freePort,
  HEADERS,
  needs,
  SEVERAL,
  test,
} from './support.ts';

let folder: string;

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'cortexture-'));
  // Started by root, a server reads as another user.
  chmodSync(folder, 0o755);
  exportSite(join(folder, 'www/lab'));
});
test.afterAll(() => rmSync(folder, { recursive: true }));

/** Runs a server until `use` has finished with the site's URL. */
async function serving(
  [program, ...args]: string[],
  configuration: (address: string) => string,
  use: (site: string) => Promise<unknown>,
): Promise<void> {
  const [address, file] = [`127.0.0.1:${await freePort()}`, join(folder, 'server.conf')];
  writeFileSync(file, configuration(address));
  // In a group of its own, because Apache stops by signalling its whole group.
  const server = spawn(program, [...args, file], { stdio: 'inherit', detached: true });
  const ended = once(server, 'exit');
  try {
    await answering(`http://${address}/`);
    await use(`http://${address}/lab/`);
  } finally {
    server.kill();
    await ended;
  }
}

async function expectAtItsBest(page: Page, site: string): Promise<void> {
  const { headers } = await fetch(`${site}single.wasm`);
  const expected = { ...HEADERS, 'Content-Type': 'application/wasm', 'Content-Encoding': 'gzip' };
  for (const [name, value] of Object.entries(expected)) expect(headers.get(name), name).toBe(value);
  await page.goto(`${site}index.html`);
  await expectWorking(page, SEVERAL);
}

test.describe('Apache', () => {
  needs('Apache', apachePath());
  const OPTIONAL = ['headers', 'mime', 'deflate', 'filter'];

  function apache(modules: string[], use: (site: string) => Promise<unknown>): Promise<void> {
    const loads = ['mpm_event', 'unixd', 'authz_core', ...modules]
      .map((name) => [name, join(APACHE_MODULES, `mod_${name}.so`)])
      .filter(([name, path]) => modules.includes(name) || existsSync(path))
      .map(([name, path]) => `LoadModule ${name}_module "${path}"`);
    writeFileSync(join(folder, 'mime.types'), 'text/html html\ntext/javascript js\n');
    const configuration = (address: string): string => `${loads.join('\n')}
      ServerRoot "${folder}"
      ServerName localhost
      Listen ${address}
      User nobody
      Group #65534
      PidFile server.pid
      ErrorLog errors.log
      DocumentRoot "${folder}/www"
      ${modules.includes('mime') ? 'TypesConfig mime.types' : ''}
      <Directory "${folder}/www">
        AllowOverride FileInfo
      </Directory>\n`;
    return serving([String(apachePath()), '-DFOREGROUND', '-f'], configuration, use);
  }

  test('.htaccess gives threads and compression', ({ page }) =>
    apache(OPTIONAL, (site) => expectAtItsBest(page, site)));

  for (const absent of OPTIONAL) {
    test(`.htaccess does no harm without mod_${absent}`, () =>
      apache(
        OPTIONAL.filter((name) => name !== absent),
        async (site) => expect((await fetch(`${site}index.html`)).status).toBe(200),
      ));
  }
});

test.describe('nginx', () => {
  needs('nginx', nginxPath());

  test('nginx-headers.conf gives threads and compression', ({ page }) => {
    const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (kind) => `${kind}_temp_path scratch;`,
    );
    const configuration = (address: string): string => `daemon off; pid server.pid; events {}
      http {
        ${scratch.join(' ')} access_log off;
        types { text/html html; application/javascript js; application/wasm wasm; }
        server {
          listen ${address}; root www;
          location /lab/ { include www/lab/nginx-headers.conf; }
        }
      }\n`;
    const command = [String(nginxPath()), '-e', 'errors.log', '-p', folder, '-c'];
    return serving(command, configuration, (site) => expectAtItsBest(page, site));
  });
});
