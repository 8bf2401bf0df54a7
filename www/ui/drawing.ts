/** The base of everything that is drawn on a canvas. */

import { LitElement, type PropertyDeclarations } from 'lit';
import { clear } from '../render/canvas.ts';
import { same } from '../state/same.ts';
import { enqueue } from './draw-queue.ts';
import { type Colours, coloursAt, isPrinting } from './theme.ts';

/** A cleared canvas, with its size in the CSS pixels that it is scaled to. */
export interface Sheet {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  colours: Colours;
}

const printing = matchMedia('print');

const WINDOW_EVENTS = ['resize', 'beforeprint'];

const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The direction of an arrow key, which is kept from the page. */
export function arrowOf(event: KeyboardEvent): readonly [dx: number, dy: number] | undefined {
  const arrow = event.altKey || event.metaKey ? undefined : ARROWS[event.key];
  if (arrow) event.preventDefault();
  return arrow;
}

/** How much the host page magnifies an element, by a transform or a zoom, as slide decks do. */
export function scaleOf(element: HTMLElement): number {
  const { width } = element.getBoundingClientRect();
  // offsetWidth is rounded, so a difference of under a pixel is no scale.
  return Math.abs(width - element.offsetWidth) < 1 ? 1 : width / element.offsetWidth;
}

/** A finger or a pen also scrolls the page, so until it lifts it may mean nothing to a figure. */
export function mayScroll(event: PointerEvent): boolean {
  return event.pointerType === 'touch' || (event.pointerType === 'pen' && event.buttons > 0);
}

/** Whether the key is Enter, which is kept from the page. */
export function isEnter(event: KeyboardEvent): boolean {
  if (event.key === 'Enter') event.preventDefault();
  return event.key === 'Enter';
}

/** Defines an element, unless another copy of the script on the page already has. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

/**
 * Draws `spec` on the first canvas of its template, again only when the spec's content, the size
 * or the theme has changed. So views can describe their figures afresh on every render. Off screen
 * it keeps its first picture, until it is scrolled to, printed or saved.
 */
export abstract class Drawing<Spec> extends LitElement {
  static override properties: PropertyDeclarations = { spec: { attribute: false } };
  declare spec: Spec;

  private drawn: unknown;
  private onScreen = true;
  private readonly drawIfSeen = (): void => {
    const opening = (this.getRootNode() as ShadowRoot).host?.getAttribute('state') === 'loading';
    if (this.onScreen || opening || !this.drawn) this.drawNow();
  };
  /** Printing waits for no task. */
  private readonly redraw = (): void =>
    isPrinting() || printing.matches ? this.drawNow() : enqueue(this.drawIfSeen);
  private readonly resizes = new ResizeObserver(this.redraw);
  private readonly sight = new IntersectionObserver((changes) => {
    this.onScreen = changes[changes.length - 1].isIntersecting;
    if (this.onScreen) this.redraw();
  });

  protected abstract draw(sheet: Sheet): void;

  /** Canvas pixels for each CSS pixel. */
  protected get density(): number {
    return Math.min(2, devicePixelRatio * Math.max(1, Math.round(4 * scaleOf(this)) / 4));
  }

  /** The figure's one style sheet serves its drawings too. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
    this.sight.observe(this);
    // The observers see neither a new scale nor the layout for paper.
    for (const type of WINDOW_EVENTS) addEventListener(type, this.redraw);
    printing.addEventListener('change', this.redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.sight.disconnect();
    for (const type of WINDOW_EVENTS) removeEventListener(type, this.redraw);
    printing.removeEventListener('change', this.redraw);
  }

  protected override updated(): void {
    this.redraw();
  }

  /** Where the pointer is on the canvas, with the canvas's size, in the pixels that it was drawn in. */
  protected locate(event: MouseEvent): { x: number; y: number; width: number; height: number } {
    const canvas = this.querySelector('canvas') as HTMLCanvasElement;
    const [shown, width, height] = [
      canvas.getBoundingClientRect(),
      canvas.clientWidth,
      canvas.clientHeight,
    ];
    const x = ((event.clientX - shown.left) * width) / shown.width;
    const y = ((event.clientY - shown.top) * height) / shown.height;
    return { x, y, width, height };
  }

  /** Brings the canvas up to date at once, wherever it is. */
  drawNow(): void {
    const canvas = this.querySelector('canvas');
    const { clientWidth: width, clientHeight: height } = canvas ?? {};
    if (!canvas || !width || !height) return;
    const [{ spec, density }, colours] = [this, coloursAt(this)];
    // All that the picture depends on.
    const wanted = { spec, width, height, density, colours };
    const context = canvas.getContext('2d');
    if (!context || same(wanted, this.drawn)) return;
    this.drawn = wanted;
    clear(context, { width: Math.round(width * density), height: Math.round(height * density) });
    context.scale(canvas.width / width, canvas.height / height);
    this.draw({ context, width, height, colours });
  }
}
