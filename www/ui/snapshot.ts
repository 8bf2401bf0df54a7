/** Copies a panel to a PNG: its canvases, its legends and its text, where they stand. */

import { coloursAt } from './theme.ts';

const LEFT_OUT =
  'button, details, output, select, input, .tools, .control, .hint, .unseen, .cursor';
const DENSITY = 2;

export function snapshot(panel: HTMLElement): Promise<Blob> {
  const frame = panel.getBoundingClientRect();
  const canvas = document.createElement('canvas');
  canvas.width = DENSITY * frame.width;
  canvas.height = DENSITY * frame.height;
  const context = canvas.getContext('2d');
  if (context) {
    context.fillStyle = coloursAt(panel).card;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(DENSITY, DENSITY);
    context.translate(-frame.left, -frame.top);
    copy(context, panel);
  }
  return new Promise((resolve, reject) => {
    const refusal = 'This browser would not give up the picture. Take a screenshot instead.';
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error(refusal))));
  });
}

function copy(context: CanvasRenderingContext2D, element: Element): void {
  if (element.matches(LEFT_OUT)) return;
  const { x, y, width, height } = element.getBoundingClientRect();
  const style = getComputedStyle(element);
  context.fillStyle = style.color;
  if (element instanceof HTMLCanvasElement) {
    context.drawImage(element, x, y, width, height);
  } else if (element.matches('.swatch.dashed')) {
    for (const start of [0, 0.6]) context.fillRect(x + start * width, y, 0.4 * width, height);
  } else if (element.matches('.swatch')) {
    context.beginPath();
    context.roundRect(x, y, width, height, Number.parseFloat(style.borderRadius));
    context.fill();
  }
  for (const child of element.childNodes) {
    if (child instanceof Element) copy(context, child);
    else if (child instanceof Text) copyText(context, child, style);
  }
}

/** Word by word, so that lines break where the browser broke them. */
function copyText(context: CanvasRenderingContext2D, text: Text, style: CSSStyleDeclaration): void {
  context.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  context.fillStyle = style.color;
  context.textBaseline = 'middle';
  const range = new Range();
  for (const { 0: word, index } of text.data.matchAll(/[^\s-]+-?|-/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    if (width > 0) context.fillText(word, x, y + height / 2, width);
  }
}
