/** A word in running text that opens a short explanation, by pointer, touch or keyboard. */

import { css, html, LitElement, nothing, type PropertyDeclarations } from 'lit';
import { define } from './drawing.ts';

/** The room between a bubble and its word, or the edge of the window. */
const MARGIN_PX = 8;

class TipElement extends LitElement {
  static override properties: PropertyDeclarations = {
    label: {},
    content: { attribute: false },
    open: { state: true },
  };
  static override styles = css`
    [role="button"] { padding-block: 4px; text-decoration: underline dotted var(--muted) 1px; text-underline-offset: 3px; cursor: help; }
    [role="button"]:hover, [aria-expanded="true"] { color: var(--accent); text-decoration-color: currentColor; }
    [role="button"]:focus-visible { border-radius: 2px; outline: 2px solid var(--accent); }
    :host([label]) { margin-right: 0.4em; }
    :host([label]) [role="button"] { color: var(--muted); font-size: 0.92em; font-style: italic; white-space: nowrap; }
    /* A browser without popovers shows it in the flow of the text. */
    .bubble {
      display: block;
      inset: auto;
      box-sizing: border-box;
      width: max-content;
      max-width: min(300px, 100% - ${2 * MARGIN_PX}px);
      margin: 0;
      padding: 9px 12px;
      border: 1px solid var(--line);
      border-radius: 8px;
      background: var(--card);
      box-shadow: 0 4px 18px #10141c38;
      color: var(--ink);
      font: 13.5px/1.45 var(--font);
      text-align: left;
      white-space: normal;
    }
    @media print {
      [role="button"] { text-decoration: none; }
      .bubble, :host([label]) { display: none; }
    }
  `;
  /** The word to press, for a tip that is not part of the sentence. */
  declare label?: string;
  declare content: unknown;
  declare open: boolean;

  override render(): unknown {
    // No white space between the parts: it would show in the sentence.
    return html`<span role="button" tabindex="0" aria-expanded=${Boolean(this.open)}
      @click=${this.toggle} @keydown=${this.onKey} @blur=${this.close}>${this.label}<slot></slot></span
      ><span aria-live="polite">${
        this.open
          ? html`<span class="bubble" role="note" popover="manual"
              @mousedown=${keepFocus} @click=${this.toggle}>${this.content}</span>`
          : nothing
      }</span>`;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.close();
  }

  protected override updated(changed: Map<string, unknown>): void {
    const bubble = this.renderRoot.querySelector<HTMLElement>('.bubble');
    if (!changed.has('open') || !bubble?.showPopover) return;
    bubble.showPopover();
    // On iOS, a tap beside the word does not take the focus from it.
    const onPress = (event: Event): void => {
      if (!event.composedPath().includes(this)) this.close();
    };
    addEventListener('pointerdown', onPress, { capture: true, once: true });
    this.follow(bubble);
  }

  /** Keeps the bubble by its word and inside the window, whatever scrolls or moves. */
  private follow(bubble: HTMLElement): void {
    if (!bubble.isConnected) return;
    const word = this.getBoundingClientRect();
    const { width, height } = bubble.getBoundingClientRect();
    const right = document.documentElement.clientWidth - width - MARGIN_PX;
    const above = word.top - MARGIN_PX - height;
    bubble.style.left = `${Math.max(MARGIN_PX, Math.min(word.left, right))}px`;
    bubble.style.top = `${above >= 0 ? above : word.bottom + MARGIN_PX}px`;
    requestAnimationFrame(() => this.follow(bubble));
  }

  /** The event is cancelled, or a label around the word would pass it on to its field. */
  private toggle(event: Event): void {
    event.preventDefault();
    this.open = !this.open;
  }

  private close(): void {
    this.open = false;
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'Enter' || key === ' ' || (key === 'Escape' && this.open)) this.toggle(event);
  }
}

function keepFocus(event: Event): void {
  event.preventDefault();
}

define('cortexture-tip', TipElement);
