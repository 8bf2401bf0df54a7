/** Copies a panel to a PNG: its canvases, its legends and its text, where they stand. */

import { Drawing, scaleOf } from './drawing.ts';
import { coloursAt } from './theme.ts';

const LEFT_OUT =
  'button:not(.heading), details, output, select, input, .tools, .control, .hint, .unseen, .cursor';
const DENSITY = 2;

/** From a box on the screen to its place in the panel, whatever the host page's scale. */
type Placer = (shown: DOMRect) => DOMRect;

export function snapshot(panel: HTMLElement): Promise<Blob> {
  const frame = panel.getBoundingClientRect();
  const scale = scaleOf(panel);
  const place: Placer = ({ x, y, width, height }) =>
    new DOMRect((x - frame.x) / scale, (y - frame.y) / scale, width / scale, height / scale);
  const canvas = document.createElement('canvas');
  canvas.width = DENSITY * panel.offsetWidth;
  canvas.height = DENSITY * panel.offsetHeight;
  const context = canvas.getContext('2d');
  if (context) {
    context.fillStyle = coloursAt(panel).card;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(DENSITY, DENSITY);
    panel.classList.add('saving');
    copy(context, panel, place);
    panel.classList.remove('saving');
  }
  return new Promise((resolve, reject) => {
    const refusal = 'This browser would not give up the picture. Take a screenshot instead.';
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error(refusal))));
  });
}

function copy(context: CanvasRenderingContext2D, element: Element, place: Placer): void {
  if (element.matches(LEFT_OUT)) return;
  if (element instanceof Drawing) element.drawNow();
  const { x, y, width, height } = place(element.getBoundingClientRect());
  const style = getComputedStyle(element);
  context.fillStyle = style.color;
  if (element instanceof HTMLCanvasElement) {
    context.drawImage(element, x, y, width, height);
  } else if (element.matches('mfrac, msqrt')) {
    copyRule(context, element, place);
  } else if (element.matches('.swatch.dashed')) {
    for (const start of [0, 0.6]) context.fillRect(x + start * width, y, 0.4 * width, height);
  } else if (element.matches('.swatch')) {
    context.beginPath();
    context.roundRect(x, y, width, height, Number.parseFloat(style.borderRadius));
    context.fill();
  }
  for (const child of element.childNodes) {
    if (child instanceof Element) copy(context, child, place);
    else if (child instanceof Text) copyText(context, child, style, place);
  }
}

/** The bar of a fraction or the sign of a root, which is no text. */
function copyRule(context: CanvasRenderingContext2D, element: Element, place: Placer): void {
  const [whole, first, last] = [
    element,
    element.children[0],
    element.lastElementChild ?? element,
  ].map((one) => place(one.getBoundingClientRect()));
  const path =
    element.localName === 'mfrac'
      ? `M${whole.left} ${(first.bottom + last.top) / 2}H${whole.right}`
      : `M${whole.left} ${first.y + first.height / 2}L${(whole.left + first.left) / 2} ${first.bottom}L${first.left} ${whole.top}H${whole.right}`;
  context.strokeStyle = context.fillStyle;
  context.stroke(new Path2D(path));
}

/** Word by word, so that lines break where the browser broke them. */
function copyText(
  context: CanvasRenderingContext2D,
  text: Text,
  style: CSSStyleDeclaration,
  place: Placer,
): void {
  context.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  context.fillStyle = style.color;
  context.textBaseline = 'middle';
  const range = new Range();
  for (const { 0: word, index } of text.data.matchAll(/[^\s-]+-?|-/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { x, y, width, height } = place(range.getBoundingClientRect());
    if (width > 0) context.fillText(word, x, y + height / 2, width);
  }
}
