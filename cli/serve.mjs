// Serves the site on loopback.

import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { HEADERS } from './headers.mjs';
import { SITE, siteFiles } from './site.mjs';

const USUAL_PORT = 8080;

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
};

/**
 * Answers requests with the files that `locate` finds for their paths.
 * @param {(path: string) => string | false | undefined} locate
 * @param {Record<string, string>} headers
 * @returns {import('node:http').RequestListener}
 */
export function filesHandler(locate, headers = HEADERS) {
  return async ({ method, url = '' }, response) => {
    const refuse = (status, text, more) =>
      response.writeHead(status, { 'Content-Type': 'text/plain', ...more }).end(text);
    if (method !== 'GET' && method !== 'HEAD') {
      return refuse(405, 'Only GET and HEAD are served.', { Allow: 'GET, HEAD' });
    }
    const file = locate(url.split('?')[0]);
    const body = file && (await readFile(file).catch(() => undefined));
    if (!body) return refuse(404, 'The site has no such file.');
    response.writeHead(200, {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
      'Content-Length': body.length,
      'Cache-Control': 'no-cache',
      ...headers,
    });
    response.end(body);
  };
}

/**
 * Answers requests for the site's files. A path is looked up in their list and never resolved,
 * so none can lead outside.
 * @param {Record<string, string>} [headers]
 */
export function siteHandler(headers) {
  const files = new Map(siteFiles().map((path) => [encodeURI(`/${path}`), join(SITE, path)]));
  files.set('/', join(SITE, 'index.html'));
  return filesHandler((path) => files.get(path), headers);
}

/**
 * Listens on loopback. Port 0 is any free one.
 * @param {import('node:http').RequestListener} handler
 */
export async function listen(handler, port = 0) {
  const server = createServer(handler).listen(port, '127.0.0.1');
  await once(server, 'listening');
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${address.port}/`, close };
}

/** Serves the site and prints its URL. With no port, takes the usual one, or else any. */
export async function serve(port) {
  const handler = siteHandler();
  const { url } = await listen(handler, port ?? USUAL_PORT).catch((error) => {
    if (port === undefined) return listen(handler);
    throw new Error(`Port ${port} cannot be used (${error.code}). Choose another with --port.`);
  });
  console.log(`Cortexture is at ${url}\nPress Ctrl+C to stop.`);
}
