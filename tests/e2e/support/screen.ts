/** Measures what a reader has on the screen. */

export const PHONES = [
  { width: 390, height: 844 },
  { width: 360, height: 640 },
  { width: 844, height: 390 },
  { width: 640, height: 360 },
];

/** A figure, equation, table or section by its number. */
const CITATION = /\b(Fig(ure)?|Eq(uation)?|Table|[Ss]ection)s?\.?\s+\d.{0,30}/g;

/** The citations among all the words of a figure: on show or folded, in menus, or read aloud. */
export async function citationsIn(figure) {
  const words = await figure.evaluate(({ shadowRoot }) => {
    const inside = [...shadowRoot.querySelectorAll('.figure, [aria-label], [title]')];
    return inside.flatMap((one) => [one.textContent, one.ariaLabel, one.title]).join(' | ');
  });
  return [...new Set(words.match(CITATION))];
}

/** Lets a figure take in a new size of the screen, or a scroll. */
export async function laidOut(page) {
  for (let frame = 0; frame < 3; frame++)
    await page.evaluate(() => new Promise(requestAnimationFrame));
}

/**
 * Unfolds a figure's controls, scrolls to each picture in turn, and names every control that cannot
 * then be brought on screen with the whole picture. A panel's own tools go with its last picture.
 */
export function apartIn(figure) {
  return figure.evaluate(async (element) => {
    const root = element.shadowRoot;
    const all = (selector) => [...root.querySelectorAll(selector)];
    root.querySelector('.opener[aria-expanded=false]')?.click();
    await element.updateComplete;
    for (const group of all('.group')) group.open = true;

    const box = (one) => one.getBoundingClientRect();
    const inSight = (one) => {
      const { left, right, top, bottom } = box(one);
      const x = (left + right) / 2;
      const hit = (y) => root.elementFromPoint(x, y)?.closest('.dock, .results, .bar');
      const own = one.closest('.dock, .results, .bar');
      return [top + 2, bottom - 2].every((y) => hit(y) === own);
    };
    const controls = all(':is(.bar, .side, .tools) :is(button, input, select)');
    const pictures = all('.panel canvas[role]').filter((one) => box(one).height > 0);
    const found = { pairs: 0, apart: [] };
    for (const picture of pictures) {
      const panel = picture.closest('.panel');
      const last = pictures.findLast((one) => panel.contains(one)) === picture;
      const toEnd = box(root.querySelector('.body')).bottom - innerHeight;
      scrollBy(0, Math.min(box(picture).top, toEnd));
      const whole = inSight(picture);
      for (const one of controls) {
        if (one.closest('.panel') && !(last && panel.contains(one))) continue;
        const side = one.closest('.side');
        side?.scrollBy(0, box(one).top - box(side).top);
        found.pairs++;
        if (whole && inSight(one)) continue;
        const name = one.closest('[data-key]')?.dataset.key ?? one.textContent;
        found.apart.push(`${name} and ${panel.dataset.panel}`);
      }
    }
    return { ...found, apart: [...new Set(found.apart)].join(', ') };
  });
}
