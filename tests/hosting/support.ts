/** Local servers that stand for the hosts a course uses, and checks on the figures they serve. */

import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import { createRequire } from 'node:module';
import { type AddressInfo, createServer } from 'node:net';
import { test as base, expect, type FrameLocator, type Locator, type Page } from '@playwright/test';
import { createLab } from 'cortexture';
import { listen, siteHandler } from '../../cli/serve.mjs';
import type { LabElement } from '../../www/element/lab-element.ts';

export { HEADERS } from '../../cli/headers.mjs';
export { expect, siteHandler };

export const FIGURE = '<cortexture-lab view="depth"></cortexture-lab>';
export const SEVERAL = /^([2-9]|\d\d)$/;

/** A figure that is quick to compute and to draw. */
export const SMALL =
  '<cortexture-lab panels="depth" controls="none" params="scene.size=96"></cortexture-lab>';

/** Loads one of the packages of tests/hosts. */
export const hostPackage = createRequire(new URL('../hosts/', import.meta.url));

/** Skips tests for want of a program that this system cannot install, but never in CI. */
export function needs(name: string, path: string | undefined): void {
  test.skip(!path && !process.env.CI, `${name} is not installed`);
}

/** For a program that cannot be asked to choose a port. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Waits until a server that is starting answers. */
export function answering(url: string): Promise<void> {
  return expect(() => fetch(url)).toPass({ timeout: 60_000 });
}

export const scriptTag = (site: string): string => `<script src="${site}cortexture.js"></script>`;

export const settingsOf = (figure: Locator): Promise<LabElement['settings']> =>
  figure.evaluate((element) => (element as LabElement).settings);

/** Moves a finger from a point of the screen, in steps small enough for the browser to scroll. */
export async function swipe(page: Page, [x, y]: number[], [dx, dy]: number[]): Promise<void> {
  const screen = await page.context().newCDPSession(page);
  for (const share of [0, 0.05, 0.1, 0.3, 0.6, 1, 1]) {
    const touchPoints = [{ x: x + share * dx, y: y + share * dy }];
    await screen.send('Input.dispatchTouchEvent', {
      type: share ? 'touchMove' : 'touchStart',
      touchPoints,
    });
  }
  // A finger that rests before it lifts does not fling the page.
  await screen.send('Input.dispatchTouchEvent', {
    type: 'touchEnd',
    touchPoints: [],
    timestamp: Date.now() / 1000 + 1,
  });
  await screen.detach();
}

/** A point of an element on the screen, given as shares of its sides. */
export async function pointOn(
  element: Locator,
  across = 0.5,
  down = 0.5,
): Promise<[number, number]> {
  const box = await element.boundingBox();
  if (!box) throw new Error('The element is not on show.');
  return [box.x + across * box.width, box.y + down * box.height];
}

export interface Servers {
  /** Each of these starts a server and gives its URL. */
  any(handler: RequestListener): Promise<string>;
  site(headers?: Record<string, string>): Promise<string>;
  /** A course page, under another host name than the site's, so that it is another site. */
  page(body: string, headers?: Record<string, string>): Promise<string>;
}

export const test = base.extend<{ serve: Servers }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern
  async serve({}, use) {
    const running: { close(): void }[] = [];
    const any: Servers['any'] = async (handler) => {
      const server = await listen(handler);
      running.push(server);
      return server.url;
    };
    await use({
      any,
      site: (headers = {}) => any(siteHandler(headers)),
      async page(body, headers) {
        const url = await any((_, response) => {
          response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8', ...headers });
          response.end(`<!doctype html><title>Course</title><body>${body}`);
        });
        return url.replace('127.0.0.1', 'localhost');
      },
    });
    for (const server of running) server.close();
  },
});

export const iframe = (site: string, attributes = ''): string =>
  `<iframe width="1000" height="700" ${attributes} src="${site}#embed=1&view=depth"></iframe>`;

/** The first figure in `scope`, once it has drawn its result. */
export async function ready(scope: Page | FrameLocator): Promise<Locator> {
  const figure = scope.locator('cortexture-lab').first();
  await expect(figure).toHaveAttribute('state', 'ready');
  return figure;
}

/** How many colours a panel shows, or its like in the circuit that the site opens on. This runs in the browser. */
export function countColours(figure: Element, panel: string): number {
  const stage = { depth: 'integration', mesh: 'shape' }[panel];
  const canvas = figure.shadowRoot?.querySelector(
    `[data-panel=${panel}] canvas, [data-stage=${stage}] canvas`,
  ) as HTMLCanvasElement;
  const pixels = canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(pixels?.data.buffer ?? new ArrayBuffer(0))).size;
}

/** Every bit of a small result, folded into one number. This runs in the browser, and in Node. */
export async function fingerprint(figure: unknown): Promise<number> {
  const lab = await (figure as LabElement).lab();
  const { image, mask } = await lab.scene({ size: 96 });
  const { depth } = await lab.shapeFromTexture(image, { mask });
  return new Int32Array(depth.data.buffer).reduce((hash, bits) => (Math.imul(hash, 31) + bits) | 0);
}

let inNode: Promise<number> | undefined;

/** The fingerprint that Node gives on one thread. */
export function expectedFingerprint(): Promise<number> {
  inNode ??= fingerprint({ lab: () => createLab({ threads: 1 }) });
  return inNode;
}

/** Expects a figure to have drawn a surface on so many threads, and to compute what Node does. */
export async function expectWorking(
  scope: Page | FrameLocator,
  threads: string | RegExp,
): Promise<Locator> {
  const figure = await ready(scope);
  await expect(figure).toHaveAttribute('threads', threads);
  await expect.poll(() => figure.evaluate(countColours, 'depth')).toBeGreaterThan(50);
  expect(await figure.evaluate(fingerprint)).toBe(await expectedFingerprint());
  return figure;
}

/** Opens a file with a figure's lab, and gives the picture's size and corners, or the error. */
export function decodeIn(figure: Locator, bytes: Uint8Array): Promise<unknown> {
  return figure.evaluate(
    async (element, numbers) => {
      const lab = await (element as LabElement).lab();
      return lab.decode(new Blob([Uint8Array.from(numbers)])).then(
        ({ width, height, data }) => ({
          size: [width, height],
          corners: [0, width - 1, data.length - 1].map((at) => Math.round(5 * data[at]) / 5),
        }),
        ({ code, message }) => ({ code, message }),
      );
    },
    [...bytes],
  );
}

/** What `decodeIn` gives for the colour pictures of tests/formats/files. */
export const UPRIGHT = { size: [27, 21], corners: [0, 0.2, 1] };
export const TURNED_JPEG = 'tests/formats/files/colour-turned-6.jpg';
