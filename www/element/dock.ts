/**
 * Where a figure's controls go, so that they stay on screen with the pictures that they change:
 * in a dock that sticks to the screen's edge while the panels scroll past.
 */

import type { LitElement, ReactiveController } from 'lit';
import { keepInSight } from './in-sight.ts';

/** A figure narrower than this has no room for a row of controls, or for a column. */
const NARROW_PX = 560;
/** A screen no taller than this is a phone on its side. A column fits a narrower figure there. */
const SHORT_PX = 450;
const SHORT_AND_NARROW_PX = 480;

const framed = parent !== window;

/** A frame may be as tall as its content, so there it is the device's height that counts. */
function screenHeightPx(): number {
  if (!framed) return innerHeight;
  const lesser = Math.min(screen.width, screen.height);
  // An iPhone gives its upright size whichever way it is held.
  return innerWidth > lesser ? lesser : screen.height;
}

export class Dock implements ReactiveController {
  /** Whether the reader has unfolded it. */
  open = false;
  /** On a small screen it holds every control. Elsewhere the main ones stand above the panels. */
  holdsAll = false;
  edge: 'bottom' | 'side' = 'side';
  /** The screen's height, as a CSS length. */
  screen = '100svh';

  private readonly figure: LitElement;
  private readonly resizes = new ResizeObserver(() => requestAnimationFrame(this.onResize));
  private following: { tray: Element; form: string; stop(): void } | undefined;

  constructor(figure: LitElement) {
    this.figure = figure;
    figure.addController(this);
  }

  toggle(): void {
    this.open = !this.open;
    this.figure.requestUpdate();
  }

  hostConnected(): void {
    this.resizes.observe(this.figure);
    addEventListener('resize', this.onResize);
  }

  hostDisconnected(): void {
    this.resizes.disconnect();
    removeEventListener('resize', this.onResize);
    this.following?.stop();
    this.following = undefined;
  }

  hostUpdate(): void {
    if (!this.figure.hasUpdated) this.measure();
  }

  hostUpdated(): void {
    const tray = this.figure.renderRoot.querySelector<HTMLElement>('.tray');
    const body = tray?.closest<HTMLElement>('.body');
    if (tray === this.following?.tray && body?.className === this.following?.form) return;
    this.following?.stop();
    this.following = undefined;
    if (!tray || !body) return;
    const edge = body.matches('.beside') ? 'top' : 'bottom';
    this.following = { tray, form: body.className, stop: keepInSight(tray, body, edge) };
  }

  private readonly onResize = (): void => {
    const before = [this.holdsAll, this.edge, this.screen].join();
    this.measure();
    if ([this.holdsAll, this.edge, this.screen].join() !== before) this.figure.requestUpdate();
  };

  private measure(): void {
    const [width, height] = [this.figure.offsetWidth, screenHeightPx()];
    if (width === 0) return;
    const short = height <= SHORT_PX;
    this.holdsAll = short || width < NARROW_PX;
    this.edge = width < (short ? SHORT_AND_NARROW_PX : NARROW_PX) ? 'bottom' : 'side';
    if (framed) this.screen = `${height}px`;
  }
}
