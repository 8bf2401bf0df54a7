/** What is drawn for a change, how often, and in what order. */

import { expect } from '@playwright/test';
import {
  canvasOf,
  control,
  figureIn,
  open,
  panel,
  saved,
  set,
  settled,
  test,
} from './support/figure.ts';

/** Logs each drawing of a panel's or stage's first canvas, each result event and each call. */
function watch(page) {
  return page.addInitScript(() => {
    Object.assign(window, { log: [], held: undefined, starts: 0 });
    const define = customElements.define.bind(customElements);
    customElements.define = (name, element) => {
      const { draw } = element.prototype;
      element.prototype.draw = function (sheet) {
        draw.call(this, sheet);
        const card = this.closest('[data-stage], [data-panel]');
        const { stage, panel } = card?.dataset ?? {};
        if (card?.querySelector('canvas') === sheet.context.canvas) log.push(stage ?? panel);
      };
      define(name, element);
    };
    addEventListener('cortexture-result', () => log.push('result'));
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request, transfer) {
      if (request.kind === 'start') window.starts++;
      if (request.name) log.push(`${request.name}()`);
      if (request.name && request.name === window.held) return;
      postMessage.call(this, request, transfer);
    };
  });
}

const takeLog = (page) => page.evaluate(() => log.splice(0));
const drawn = async (page) => (await takeLog(page)).filter((entry) => !entry.endsWith('()'));

/** What a canvas holds, without asking for it to be drawn. */
const held = (page, id) => canvasOf(page, id).evaluate((canvas) => canvas.toDataURL());

test.describe('with every panel in sight', () => {
  test.use({ viewport: { width: 1280, height: 1600 } });

  for (const [view, panels, change, changed = panels] of [
    ['depth', 'image depth mesh section orientations', { 'scene.seed': 2 }],
    ['depth', 'image depth beside mesh section', { 'scene.seed': 2, 'model.readout': 'cascade' }],
    ['boundaries', 'image gradient membranes regions gradientChannel', { 'mosaic.seed': 2 }],
    ['boundaries', 'image gradient membranes', { 'gradient.sigma': 9 }, 'gradient'],
    [
      'stereo',
      'surface eyes slantTuning fields estimate',
      { 'surface.tilt': 60 },
      'surface eyes slantTuning estimate',
    ],
    [
      'stereo',
      'circuit',
      { 'surface.slant': 40 },
      'leftEye rightEye left right binocular readOut slant',
    ],
    ['eyes', 'pair combined texture', { 'scene.seed': 2 }],
  ]) {
    test(`in ${view}, ${Object.keys(change)} draws ${changed} once each @once`, async ({
      page,
    }) => {
      await watch(page);
      const readout = change['model.readout'] ? '&model.readout=cascade' : '';
      await open(page, `view=${view}&panels=${panels}&controls=none${readout}`);
      // Changes in quick succession count as a drag.
      await page.waitForTimeout(300);
      await takeLog(page);
      await set(page, change);
      const order = await drawn(page);
      expect(order.pop()).toBe('result');
      expect(order.toSorted()).toEqual(changed.split(' ').toSorted());
    });
  }

  test('a change that runs no model is drawn before the figure is ready @once', async ({
    page,
  }) => {
    await watch(page);
    await open(page, 'view=depth&panels=depth,mesh&scene.size=96');
    await takeLog(page);
    await figureIn(page).evaluate(async (figure) => {
      figure.set({ 'mesh.turn': 40 });
      await figure.updateComplete;
      log.push(figure.getAttribute('state'));
    });
    await settled(page);
    expect(await takeLog(page)).toEqual(['working', 'mesh']);
  });

  for (const [main, panels] of [
    ['eyes', 'eyes,estimate'],
    ['leftEye', 'circuit'],
  ]) {
    test(`${main} follows a change while the estimate is still running`, async ({ page }) => {
      await watch(page);
      await page.clock.install();
      await open(page, `view=stereo&panels=${panels}`);
      // With the clock stopped, no timer can end the call that never answers.
      await page.clock.pauseAt(Date.now() + 600_000);
      await page.evaluate("held = 'estimateSlant'");
      await takeLog(page);
      const tilt = (deg) =>
        figureIn(page).evaluate((one, to) => one.set({ 'surface.tilt': to }), deg);
      await tilt(60);
      await expect
        .poll(() => page.evaluate('log'))
        .toEqual(expect.arrayContaining([main, 'estimateSlant()']));
      await takeLog(page);
      await tilt(30);
      await expect.poll(() => page.evaluate('log')).toContain(main);
      await expect(figureIn(page)).toHaveAttribute('state', 'working');
    });
  }

  test('the tuning curve follows a change while the estimate is still running @once', async ({
    page,
  }) => {
    await watch(page);
    await page.clock.install();
    await open(page, 'view=stereo&panels=slantTuning,estimate');
    await page.clock.pauseAt(Date.now() + 600_000);
    await page.evaluate("held = 'estimateSlant'");
    const change = (values) => figureIn(page).evaluate((one, all) => one.set(all), values);
    await takeLog(page);
    await change({ 'surface.tilt': 60 });
    await expect
      .poll(() => page.evaluate('log'))
      .toEqual(expect.arrayContaining(['slantTuning', 'estimateSlant()']));
    await takeLog(page);
    await change({ 'unit.left': 40 });
    await expect.poll(() => page.evaluate('log')).toContain('slantTuning');
  });

  test('the worker of the estimate starts before the pair is there, if it shows @once', async ({
    page,
  }) => {
    await watch(page);
    await page.addInitScript("held = 'stereoPair'");
    for (const [panels, workers] of [
      ['eyes', 1],
      ['eyes,estimate', 2],
    ]) {
      await page.goto('about:blank');
      await page.goto(`./#view=stereo&panels=${panels}`);
      await expect.poll(() => page.evaluate('log')).toContain('stereoPair()');
      await expect.poll(() => page.evaluate('starts')).toBe(workers);
    }
  });

  test('a chain of quick calls is rendered once, at its end @once', async ({ page }) => {
    await watch(page);
    await page.clock.install();
    await open(page, 'view=stereo&panels=eyes');
    // With the clock stopped, every call is quick.
    await page.clock.pauseAt(Date.now() + 600_000);
    await takeLog(page);
    await figureIn(page).evaluate((figure) => {
      figure.addController({ hostUpdated: () => log.push('render') });
      figure.set({ 'surface.slant': 20 });
    });
    await expect.poll(() => page.evaluate('log')).toContain('result');
    const calls = ['stereoGeometry()', 'stereoPair()', 'populationResponse()'];
    expect(await takeLog(page)).toEqual([...calls, 'render', 'eyes', 'result']);
  });

  test('a control shows its new value while a slow call is still running @once', async ({
    page,
  }) => {
    await watch(page);
    await open(page, 'view=stereo&panels=eyes&controls=surface.slant');
    await page.evaluate("held = 'stereoGeometry'");
    await figureIn(page).evaluate((figure) => figure.set({ 'surface.slant': 20 }));
    await expect(control(page, 'surface.slant').getByRole('textbox')).toHaveValue('20');
    await expect(figureIn(page)).toHaveAttribute('state', 'working');
  });

  test('the cascade is drawn while the read-out beside it is still running @once', async ({
    page,
  }) => {
    await watch(page);
    await open(page, 'view=depth&panels=depth,beside&model.readout=cascade&scene.size=96');
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (request, transfer) {
        if (request.options?.readout !== 'refined') postMessage.call(this, request, transfer);
      };
      log.length = 0;
    });
    await figureIn(page).evaluate((figure) => figure.set({ 'scene.seed': 2 }));
    await expect.poll(() => page.evaluate('log')).toContain('depth');
    expect(await drawn(page)).toEqual(['depth']);
    await expect(canvasOf(page, 'beside')).toBeVisible();
  });
});

test.describe('a panel below the fold', () => {
  const FIGURE = 'embed=1&view=depth&panels=image,depth,mesh,section&controls=none&scene.size=96';
  test.use({ viewport: { width: 400, height: 300 } });

  const png = async (page) => {
    const button = panel(page, 'section').getByRole('button', { name: /^PNG/ });
    // A real click would scroll to it first.
    return (await saved(page, { click: () => button.dispatchEvent('click') })).bytes;
  };

  /** Leaves the section out of date, and gives what `read` makes of it when it is not. */
  async function leftBehind(page, read) {
    await watch(page);
    await open(page, `${FIGURE}&scene.seed=2`);
    const expected = await read(page);
    await page.goto('about:blank');
    await open(page, `${FIGURE}&scene.seed=3`);
    await expect(panel(page, 'section')).not.toBeInViewport();
    await takeLog(page);
    await set(page, { 'scene.seed': 2 });
    const order = await drawn(page);
    expect(order).toContain('image');
    expect(order).not.toContain('section');
    return expected;
  }

  test('is drawn only when it is scrolled to @once', async ({ page }) => {
    const read = () => held(page, 'section');
    const expected = await leftBehind(page, read);
    expect((await read()) === expected).toBe(false);
    await canvasOf(page, 'section').scrollIntoViewIfNeeded();
    await expect.poll(async () => (await read()) === expected).toBe(true);
  });

  test('is saved up to date @once', async ({ page }) => {
    const expected = await leftBehind(page, png);
    expect((await png(page)).equals(expected)).toBe(true);
  });

  test('is printed up to date @once', async ({ page }) => {
    const expected = await leftBehind(page, () => held(page, 'section'));
    await canvasOf(page, 'section').evaluate((canvas) =>
      addEventListener('beforeprint', () => {
        window.printed = canvas.toDataURL();
      }),
    );
    await page.pdf();
    expect((await page.evaluate('printed')) === expected).toBe(true);
  });
});
