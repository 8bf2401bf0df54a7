/** A lesson's SCORM package, in a course page that runs scorm-again, and outside any. */

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import type { FrameLocator, Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { SITE } from '../../cli/site.mjs';
import { lee } from '../../www/lessons/lee.ts';
import { type Question, questionsOf } from '../../www/lessons/lesson.ts';
import { expectAccessible } from '../e2e/support/access.ts';
import { expect, hostPackage, ready, type Servers, test } from './support.ts';

const QUESTIONS = questionsOf(lee);
const FOLDER = 'pluginfile.php/7/a%20course/';
const FRAME = `<iframe width="900" height="700" src="${FOLDER}index.html?attempt=1"></iframe>`;

interface Cmi {
  suspend_data?: string;
  core?: { lesson_status?: string; lesson_mode?: string; exit?: string; score?: { raw?: string } };
  interactions?: Record<string, { id: string; result: string }>;
}

let scratch: string;
let zip: Buffer;
let files: Record<string, Uint8Array>;

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), 'cortexture-'));
  execFileSync(process.execPath, ['cli/main.mjs', 'scorm', 'lee', join(scratch, 'lee.zip')]);
  zip = readFileSync(join(scratch, 'lee.zip'));
  files = unzipSync(zip);
  writeFileSync(join(scratch, 'index.html'), files['index.html']);
});
test.afterAll(() => rmSync(scratch, { recursive: true }));

/** Opens a course page that holds a student's record. It logs each call, and each that was an error. */
async function course(page: Page, serve: Servers, cmi: Cmi, body = FRAME): Promise<string[]> {
  const library = readFileSync(hostPackage.resolve('scorm-again/scorm12'), 'utf8');
  const host = `<!doctype html><title>Course</title><script src="library.js"></script><script>
    const lms = new Scorm12API({ logLevel: 5 });
    lms.loadFromJSON(${JSON.stringify(cmi)}, 'cmi');
    Object.assign(window, { calls: [], errors: [], offline: false, API: {} });
    for (const name of ['LMSInitialize', 'LMSGetValue', 'LMSSetValue', 'LMSCommit', 'LMSFinish']) {
      API[name] = (...given) => {
        if (offline && name === 'LMSCommit') return 'false';
        const answer = lms[name](...given);
        calls.push(name);
        if (lms.LMSGetLastError() !== '0') errors.push(name + given);
        if (name === 'LMSCommit') window.committed = lms.renderCMIToJSONObject().cmi;
        return answer;
      };
    }</script>${body}`;
  const asked: string[] = [];
  const url = await serve.any(({ url = '' }, response) => {
    const [path] = url.slice(1).split('?');
    const known: Record<string, string | Uint8Array> = {
      '': host,
      'library.js': library,
      'player.html': FRAME,
      [`${FOLDER}index.html`]: files['index.html'],
    };
    if (path.startsWith(FOLDER)) asked.push(path.slice(FOLDER.length));
    const type = path.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(known[path] ? 200 : 404, { 'Content-Type': type }).end(known[path]);
  });
  await page.goto(url);
  return asked;
}

const committed = (page: Page): Promise<Cmi> => page.evaluate('committed');
const count = async (page: Page, call: string): Promise<number> =>
  (await page.evaluate<string[]>('calls')).filter((name) => name === call).length;
const leave = (page: Page): Promise<void> =>
  page.locator('iframe').evaluate((frame) => frame.remove());

async function predict(
  lesson: Page | FrameLocator,
  questions: Question[],
  which: 'right' | 'tempting',
): Promise<void> {
  for (const question of questions) {
    // Not by pointer, which waits for the figures above to stop moving the page.
    const choice = lesson.locator(`#question-${question.id} [value="${question[which]}"]`);
    await choice.press('Space');
    await choice.press('Enter');
  }
}

test('the manifest lists every file, and names the lesson’s page', async ({ page }) => {
  const found = await page.evaluate((text) => {
    const manifest = new DOMParser().parseFromString(text, 'application/xml');
    const all = (selector: string, name: string): (string | null)[] =>
      [...manifest.querySelectorAll(selector)].map((element) => element.getAttribute(name));
    return {
      errors: manifest.querySelectorAll('parsererror').length,
      version: manifest.querySelector('schemaversion')?.textContent,
      organization: [...all('organizations', 'default'), ...all('organization', 'identifier')],
      resource: [...all('item', 'identifierref'), ...all('resource', 'identifier')],
      launch: [...all('resource', 'adlcp:scormtype'), ...all('resource', 'href')],
      files: all('file', 'href'),
    };
  }, strFromU8(files['imsmanifest.xml']));
  expect(found).toEqual({
    errors: 0,
    version: '1.2',
    organization: ['course', 'course'],
    resource: ['page', 'page'],
    launch: ['sco', 'index.html'],
    files: Object.keys(files).filter((name) => name !== 'imsmanifest.xml'),
  });
});

test('the teachers’ page makes the same package, from a server or from one file on a disk', async ({
  page,
  serve,
}) => {
  const button = page.getByRole('button', { name: 'SCORM package: How do you smooth' });
  const expectSame = async (): Promise<void> => {
    const [download] = await Promise.all([page.waitForEvent('download'), button.press('Enter')]);
    expect(readFileSync(await download.path()).equals(zip)).toBe(true);
  };
  await page.goto(`${await serve.site()}#page=teachers`);
  await expectSame();
  await page.goto(`${pathToFileURL(join(SITE, 'index.html'))}#page=teachers`);
  await button.click();
  await page.getByRole('link', { name: 'Open cortexture.html' }).click();
  await page.waitForURL(/cortexture\.html/);
  await expectSame();
});

test('it commits as it goes, resumes, and reports completion and the score', async ({
  page,
  serve,
}) => {
  const asked = await course(page, serve, {});
  const lesson = page.frameLocator('iframe');
  await ready(lesson);
  expect((await committed(page)).core).toMatchObject({
    lesson_status: 'incomplete',
    score: { raw: '' },
  });
  await predict(lesson, QUESTIONS.slice(0, 1), 'tempting');
  await predict(lesson, QUESTIONS.slice(1, 2), 'right');
  const halfway = await committed(page);
  expect(halfway.core).toMatchObject({ lesson_status: 'incomplete', exit: 'suspend' });
  expect(Object.values(halfway.interactions ?? {})).toMatchObject([
    { id: QUESTIONS[0].id, result: 'wrong' },
    { id: QUESTIONS[1].id, result: 'correct' },
  ]);
  await leave(page);
  expect(await count(page, 'LMSFinish')).toBe(1);
  expect(await page.evaluate('errors')).toEqual([]);
  expect(asked).toEqual(['index.html']);

  const { suspend_data, core: { lesson_status, score } = {} } = halfway;
  await course(page, serve, { suspend_data, core: { lesson_status, score } });
  await expect(lesson.locator('.reasons')).toHaveCount(2);
  await expect(lesson.locator('cortexture-lab').nth(2)).toHaveAttribute('state', 'ready');
  await expect(lesson.locator(`#section-${QUESTIONS[2].id}`)).toBeInViewport();
  await predict(lesson, QUESTIONS.slice(2), 'right');
  const raw = String(Math.round(100 - 100 / QUESTIONS.length));
  expect((await committed(page)).core).toMatchObject({
    lesson_status: 'completed',
    exit: '',
    score: { raw, min: '0', max: '100' },
  });
  await lesson.getByRole('button', { name: 'Finish' }).press('Enter');
  await expect(lesson.getByText('recorded as complete')).toBeFocused();
  await leave(page);
  expect([await count(page, 'LMSInitialize'), await count(page, 'LMSFinish')]).toEqual([1, 1]);
  expect(await page.evaluate('errors')).toEqual([]);
});

test('damaged data is survived, and a finished result is never lowered', async ({
  page,
  serve,
}) => {
  const [{ id, tempting }, second] = QUESTIONS;
  const suspend_data = `{"\u0001gone:one;${id}:${tempting};${second.id}:constructor;${second.id}:${second.right}`;
  const core = { lesson_status: 'passed', score: { raw: '71' } };
  await course(page, serve, { suspend_data, core });
  const lesson = page.frameLocator('iframe');
  await expect(lesson.locator('.reasons')).toHaveCount(1);
  expect((await committed(page)).core).toMatchObject(core);
  await predict(lesson, QUESTIONS.slice(1), 'tempting');
  await expect(lesson.locator('.score')).toContainText('0 times');
  expect((await committed(page)).core).toMatchObject(core);

  await course(page, serve, { core: { ...core, lesson_mode: 'review' } });
  await predict(lesson, QUESTIONS.slice(0, 1), 'right');
  await expect(lesson.locator('.score')).toContainText('does not change');
  await leave(page);
  expect([await count(page, 'LMSSetValue'), await count(page, 'LMSFinish')]).toEqual([0, 1]);
});

test('in a pop-up’s frame it finds the opener’s interface, and says when saving fails', async ({
  page,
  serve,
}) => {
  await course(page, serve, {}, `<button onclick="window.open('player.html')">Enter</button>`);
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.getByRole('button').click()]);
  const lesson = popup.frameLocator('iframe');
  await expect(lesson.locator('.score')).toContainText('Your course system has');
  await page.evaluate('offline = true');
  await predict(lesson, QUESTIONS.slice(0, 1), 'right');
  await expect(lesson.locator('.banner')).toContainText('has not saved');
  await expect(lesson.locator('.banner')).toBeInViewport();
  expect((await committed(page)).suspend_data).toBe('');
  const { violations } = await new AxeBuilder({ page: popup })
    .include(['iframe', '.banner'])
    .analyze();
  expect(violations).toEqual([]);
  await page.evaluate('offline = false');
  await lesson.getByRole('button', { name: 'Try again' }).press('Enter');
  await expect(lesson.locator('.banner')).toHaveText('');
  expect((await committed(page)).suspend_data).toContain(QUESTIONS[0].id);
});

test('outside a course system it is a plain page, on a disk or in another site’s frame', async ({
  page,
  serve,
}) => {
  await page.goto(pathToFileURL(join(scratch, 'index.html')).href);
  await predict(page, QUESTIONS.slice(0, 1), 'right');
  await ready(page);
  await expect(page.locator('.score')).not.toContainText('course system');
  await expectAccessible(page);
  const link = page.getByRole('link', { name: 'Open the full lab' });
  const [lab] = await Promise.all([page.context().waitForEvent('page'), link.press('Enter')]);
  await expect(lab.getByRole('heading', { level: 1 })).toHaveText('Texture boundaries');
  await lab.close();

  const url = await serve.any((_, response) => {
    response.writeHead(200, { 'Content-Type': 'text/html' }).end(files['index.html']);
  });
  await page.goto(await serve.page(`<iframe height="900" src="${url}"></iframe>`));
  await predict(page.frameLocator('iframe'), QUESTIONS.slice(0, 1), 'right');
  await ready(page.frameLocator('iframe'));
});
