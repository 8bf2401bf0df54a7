/** The page as a student meets it: in plain words, and on a phone. */

import { expect } from '@playwright/test';
import { expectAccessible } from './support/access.ts';
import {
  canvasOf,
  control,
  figureIn,
  notesOf,
  open,
  openControls,
  panel,
  set,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';
import { apartIn, citationsIn, laidOut, PHONES } from './support/screen.ts';

const ON_A_PHONE = { viewport: PHONES[1], hasTouch: true, isMobile: true };
const word = (scope, name) => scope.getByRole('button', { name, exact: true });

/** Checks the figures as they stand, and counts the pairs of a control and a picture. */
async function expectReadable(page, figures, where) {
  let count = 0;
  for (const figure of figures) expect.soft(await citationsIn(figure), where).toEqual([]);
  for (const phone of PHONES) {
    await page.setViewportSize(phone);
    await laidOut(page);
    for (const figure of figures) {
      const { pairs, apart } = await apartIn(figure);
      expect.soft(apart, `${where}, ${phone.width} × ${phone.height}`).toBe('');
      count += pairs;
    }
  }
  return count;
}

test.describe('on a phone', () => {
  test.use(ON_A_PHONE);

  for (const view of ['depth', 'boundaries', 'stereo', 'eyes', 'experiment']) {
    test(`no tab of ${view} cites a figure, or parts a control from a picture @once`, async ({
      page,
    }) => {
      test.slow();
      await open(page, `view=${view}${view === 'boundaries' ? '&study.instances=1' : ''}`);
      const tabs = await page.locator('.tabs button').all();
      let pairs = 0;
      for (const tab of tabs.length > 0 ? tabs : [undefined]) {
        await tab?.click();
        await settled(page);
        pairs += await expectReadable(page, [figureIn(page)], await tab?.innerText());
      }
      expect(pairs).toBeGreaterThan(PHONES.length * tabs.length);
    });
  }

  for (const name of ['gomez-neumann', 'malik-perona', 'lee', 'greenwald-knill', 'two-eyes']) {
    test(`nor does a figure of the lesson ${name} @once`, async ({ page }) => {
      test.slow();
      await page.goto(`./#page=${name}&answers=1`);
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
      const figures = await page.locator('cortexture-lab').all();
      for (const figure of figures) {
        await figure.scrollIntoViewIfNeeded();
        await expect(figure.locator('canvas[role]').first()).toBeVisible({ timeout: 120_000 });
        await expect(figure.locator('.placeholder')).toHaveCount(0, { timeout: 120_000 });
      }
      expect(await expectReadable(page, figures, name)).toBeGreaterThan(figures.length);
    });
  }

  test('both checks fail where they should @once', async ({ page }) => {
    await open(page, 'view=stereo');
    await figureIn(page).evaluate(({ shadowRoot }) => {
      shadowRoot.querySelector('.caption').append('As in Fig 13.');
      shadowRoot.querySelector('.dock').style.position = 'static';
    });
    expect(await citationsIn(figureIn(page))).toContainEqual(expect.stringMatching(/^Fig 13/));
    expect((await apartIn(figureIn(page))).apart).toContain('surface.slant and eyes');
  });

  test('the panels take most of the first screen, and the menu one line @once', async ({
    page,
  }) => {
    await open(page);
    for (const phone of PHONES) {
      await page.setViewportSize(phone);
      await laidOut(page);
      expect((await page.locator('.panel').first().boundingBox()).y).toBeLessThan(
        0.4 * phone.height,
      );
      expect((await page.getByRole('banner').boundingBox()).height).toBeLessThan(50);
    }
    const stereo = page.getByRole('link', { name: 'Stereo' });
    await word(page, 'Menu').tap();
    await expectAccessible(page);
    await word(page, 'Menu').press('Escape');
    await expect(stereo).toBeHidden();
    await word(page, 'Menu').tap();
    await stereo.tap();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Slant from two eyes');
    await expect(stereo).toBeHidden();
  });

  test('a link to a late tab shows that tab, and its sliders are in the dock @once', async ({
    page,
  }) => {
    await open(page, 'view=boundaries&view.tab=predictions');
    await expect(word(page, 'Predictions')).toBeInViewport({ ratio: 1 });
    await openControls(page);
    await control(page.locator('.dock'), 'lines.step').getByRole('slider').fill('60');
    await expect(panel(page, 'lines')).toContainText('differ by 60°');
  });

  test('a tap opens a term inside the screen, and changes no setting @once', async ({ page }) => {
    await open(page, 'view=stereo&panels=eyes&controls=surface.slant');
    const before = await settingsOf(page);
    for (const name of ['orientation disparity', 'Slant']) {
      await word(page, name).tap();
      await expect(page.getByRole('note')).toHaveCount(1);
      await expect(page.getByRole('note')).toBeInViewport({ ratio: 1 });
    }
    await expect(page.getByRole('note')).toContainText('leans away from you');
    await page.getByRole('heading', { level: 1 }).tap();
    await expect(page.getByRole('note')).toHaveCount(0);
    expect(await settingsOf(page)).toEqual(before);
  });

  const FIGURE = 'view=stereo&panels=surface,eyes,population,estimate&controls=surface.slant';
  for (const [host, body] of Object.entries({
    'a frame as tall as its content': `<iframe style="width: 100%; border: 0" src="./#embed=1&${FIGURE}"></iframe>
      <script>onmessage = ({ data }) => { if (data.height) document.querySelector('iframe').height = data.height; }</script>`,
    'a parent that hides its overflow': `<script src="cortexture.js"></script><div style="overflow: hidden">
      <cortexture-lab ${FIGURE.replaceAll('&', ' ')}></cortexture-lab></div>`,
  })) {
    test(`the controls follow the reader in ${host} @once`, async ({ page }) => {
      const room = '<div style="height: 100vh"></div>';
      await page.route('**/course.html', (route) =>
        route.fulfill({
          contentType: 'text/html',
          body: `<!doctype html><meta name="viewport" content="width=device-width">${room}${body}${room}`,
        }),
      );
      await page.goto('course.html');
      const scope = body.includes('<iframe') ? page.frameLocator('iframe') : page;
      await expect(figureIn(scope)).toHaveAttribute('state', 'ready');
      for (const phone of [PHONES[1], PHONES[3]]) {
        await page.setViewportSize(phone);
        for (const id of ['surface', 'estimate', 'eyes']) {
          await expect(async () => {
            const { y } = await canvasOf(scope, id).boundingBox();
            await page.evaluate((by) => scrollBy(0, by - 4), y);
            await laidOut(page);
            const [picture, slider] = await Promise.all(
              [canvasOf(scope, id), scope.getByRole('slider')].map((one) => one.boundingBox()),
            );
            for (const box of [picture, slider]) {
              expect(box.y).toBeGreaterThanOrEqual(0);
              expect(box.y + box.height).toBeLessThanOrEqual(phone.height);
            }
            const gaps = [
              slider.y - picture.y - picture.height,
              slider.x - picture.x - picture.width,
            ];
            expect(Math.max(...gaps)).toBeGreaterThan(0);
          }).toPass({ timeout: 15_000 });
        }
      }
    });
  }
});

test('the keyboard opens a term, a citation and the dock @once', async ({ page }) => {
  await open(page, 'view=stereo&view.tab=units');
  const [term, note] = [word(page.locator('.panels'), 'slant'), page.getByRole('note')];
  await expect(term).toHaveCount(1);
  await term.press('Enter');
  await expect(note).toContainText('leans away from you');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(note).toHaveCount(0);
  await word(panel(page, 'fields'), 'In the paper').press('Space');
  await expect(note).toHaveText('Greenwald & Knill 2009, Eq 3.1');

  await expect(control(page, 'model.fano')).toBeHidden();
  await word(page, 'More controls').press('Enter');
  await page.keyboard.press('Tab');
  await expect(page.locator('.side :focus')).toHaveCount(1);
  await word(control(page, 'model.fano'), 'In the paper').press('Enter');
  await expect(note).toContainText('Section 3.1');
});

test('a note stands in the panel that it concerns, or else in one that is shown @once', async ({
  page,
}) => {
  await open(page, 'view=stereo&panels=population,eyes');
  await set(page, { 'surface.slant': 85 });
  await expect(notesOf(page, 'eyes')).toContainText('fuse');
  await expect(notesOf(page, 'population')).toHaveText('');
  await figureIn(page).evaluate((figure) => figure.setAttribute('panels', 'population'));
  await expect(notesOf(page, 'population')).toContainText('fuse');
});
