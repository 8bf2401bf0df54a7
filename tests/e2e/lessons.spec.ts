/** The lessons, followed as a student would, and their teachers' notes. */

import { expect } from '@playwright/test';
import { CATALOGUE } from '../../www/lessons/catalogue.ts';
import { LESSONS } from '../../www/lessons/index.ts';
import { questionsOf } from '../../www/lessons/lesson.ts';
import { Predictions } from '../../www/lessons/predictions.ts';
import { expectAccessible } from './support/access.ts';
import { test } from './support/figure.ts';
import { installJudges } from './support/judges.ts';

const cardOf = (page, { id }) => page.locator(`#question-${id}`);
const figureOf = (page, { id }) =>
  page.locator(`cortexture-lab:has(+ form#question-${id}), div#question-${id} + cortexture-lab`);

async function predict(page, question, key) {
  await cardOf(page, question).locator(`[value="${key}"]`).check();
  await cardOf(page, question).getByRole('button').click();
}

async function shown(page, question) {
  const figure = figureOf(page, question);
  await figure.scrollIntoViewIfNeeded();
  // One figure trains a read-out as its paper does, on 10,000 samples a slant.
  await expect(figure).toHaveAttribute('state', 'ready', { timeout: 150_000 });
  await expect(figure.getByRole('alert')).toHaveText('');
  return figure.evaluate((element, id) => globalThis.judge(element, id), question.id);
}

test('every choice has its own reason, in words that need no paper @once', () => {
  expect(LESSONS.map(({ name }) => name)).toEqual(Object.keys(CATALOGUE));
  for (const lesson of LESSONS) {
    const questions = questionsOf(lesson);
    expect(new Set(questions.map(({ id }) => id)).size).toBe(questions.length);
    const reasons = questions.flatMap(({ choices }) =>
      Object.values(choices).map(({ why }) => why),
    );
    expect(new Set(reasons).size).toBe(3 * questions.length);
    expect(questions.filter(({ right, tempting }) => right === tempting)).toEqual([]);
    const places = questions.map(({ choices, right }) => Object.keys(choices).indexOf(right));
    expect(new Set(places).size).toBe(3);
    expect(JSON.stringify(lesson)).not.toMatch(/\b(Figs?|Eq|Table)\b/);

    const predictions = new Predictions(questions);
    for (const question of questions) predictions.make(question, question.right);
    // SCORM 1.2 keeps 4096 characters.
    expect(`${predictions}`).toMatch(/^[!-~]{1,4096}$/);
    expect(new Predictions(questions, `${predictions}`).right).toBe(questions.length);
  }
});

for (const lesson of LESSONS) {
  test(`${lesson.name}: each figure shows the right answer, and only after a prediction @once`, async ({
    page,
  }) => {
    test.slow();
    await page.addInitScript(installJudges);
    await page.goto(`./#page=${lesson.name}`);
    const questions = questionsOf(lesson);
    for (const question of questions) {
      const { id, choices, right, tempting } = question;
      expect.soft(await shown(page, question), `${id}, before`).not.toBe(right);
      await expect(figureOf(page, question).locator('[data-key]')).toHaveCount(0);
      await expect(cardOf(page, question)).not.toContainText(choices[right].why);
      await predict(page, question, tempting);
      await expect(cardOf(page, question).locator('.wrong')).toContainText(choices[tempting].why);
      await expect(cardOf(page, question).locator('.right')).toContainText(choices[right].why);
      expect.soft(await shown(page, question), id).toBe(right);
    }
    await expect(page.locator('.score')).toContainText(`0 times out of ${questions.length}`);
    expect(await page.locator('article').innerText()).not.toMatch(/\b(Figs?|Eq) \d/);
    await expectAccessible(page);
  });
}

test.describe('on a phone, in the dark', () => {
  test.use({ colorScheme: 'dark', viewport: { width: 360, height: 740 } });
  const lesson = LESSONS[2];
  const [first, second, third] = questionsOf(lesson);

  test('the keyboard alone predicts, and predictions last until they are cleared @once', async ({
    page,
  }) => {
    await page.goto('./#page=lee');
    await expect(page.locator('.aims')).toContainText(lesson.aims[0]);
    await cardOf(page, first).getByRole('button').press('Enter');
    await expect(page.locator('.reasons')).toHaveCount(0);
    await expect(cardOf(page, first).getByRole('radio').first()).toBeFocused();
    for (const key of ['ArrowDown', 'Tab', 'Enter']) await page.keyboard.press(key);
    await expect(cardOf(page, first).locator('.reasons')).toBeFocused();
    await expect(cardOf(page, first)).toContainText(`Right: ${first.choices[first.right].text}`);
    await predict(page, second, second.tempting);
    await expectAccessible(page);

    await page.reload();
    await expect(page.locator('.reasons')).toHaveCount(2);
    await page.getByRole('button', { name: 'Go to the next' }).press('Enter');
    await expect(cardOf(page, third).getByRole('radio').first()).toBeFocused();
    await page.getByRole('button', { name: 'Start again' }).press('Enter');
    await expect(cardOf(page, first).getByRole('radio').first()).toBeFocused();
    await expect(page.locator('.reasons')).toHaveCount(0);
  });

  test('on paper, what a lesson holds back follows at its end @once', async ({ page }) => {
    await page.goto('./#page=lee');
    await predict(page, first, first.right);
    await expect(page.locator('.on-paper')).toBeHidden();
    await page.emulateMedia({ media: 'print' });
    const printed = (await page.locator('article').innerText()).replace(/\s+/g, ' ');
    for (const { question, task } of lesson.sections) {
      for (const text of [question?.ask, question?.choices[question.right].why, task]) {
        if (text) expect(printed.split(text), text).toHaveLength(2);
      }
    }
  });

  test('each lesson has notes for its teacher, which lead to its answers @once', async ({
    page,
  }) => {
    for (const one of LESSONS) {
      await page.goto('./#page=teachers');
      await page
        .getByRole('link', { name: `Teacher’s notes: ${CATALOGUE[one.name].title}` })
        .click();
      await expect(page.locator('article h2')).toHaveText([
        'Time',
        'Answers',
        'Common mistakes',
        'To discuss',
      ]);
      const listed = (at) => page.locator('article ol').nth(at).locator('b');
      const questions = questionsOf(one);
      await expect(listed(0)).toHaveText(
        questions.map(({ choices, right }) => choices[right].text),
      );
      await expect(listed(1)).toContainText(
        questions.map(({ choices, tempting }) => choices[tempting].text),
      );
    }
    await expectAccessible(page);
    await page.getByRole('link', { name: 'The lesson with its answers' }).click();
    await expect(page.locator('.reasons')).toHaveCount(questionsOf(LESSONS.at(-1)).length);
  });
});
