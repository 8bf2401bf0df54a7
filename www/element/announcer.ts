/** Tells the host page what a figure is doing, by attributes and events. */

import type { Session } from './session.ts';

export interface Messages {
  errors: string[];
  /** Values that were passed over. The rest of the figure works. */
  warnings: string[];
}

export class Announcer {
  private readonly figure: HTMLElement;
  private messages: string[] = [];
  /** The session that last had a result, and the jobs' values then. */
  private last: { session: Session; values: unknown[] } | undefined;

  constructor(figure: HTMLElement) {
    this.figure = figure;
  }

  emit(name: 'change' | 'result' | 'error', session: Session, more: object = {}): void {
    const detail = { view: session.name, settings: session.settings.flat(), ...more };
    this.figure.dispatchEvent(
      new CustomEvent(`cortexture-${name}`, { bubbles: true, composed: true, detail }),
    );
  }

  /** Reflects the state, and sends an event for each new result or error. */
  announce(session: Session, waiting: boolean, { errors, warnings }: Messages): void {
    const before = this.last?.session === session ? this.last.values : undefined;
    const settled = errors.length > 0 ? 'error' : 'ready';
    const state = waiting ? (before ? 'working' : 'loading') : settled;
    if (session.threads) this.reflect('threads', String(session.threads));
    this.reflect('state', state);

    const messages = [...errors, ...warnings];
    const fresh = messages.filter((message) => !this.messages.includes(message));
    this.messages = messages;
    for (const message of fresh) this.emit('error', session, { message });

    const { values } = session;
    if (state !== 'ready' || (before && values.every((value, at) => value === before[at]))) return;
    this.last = { session, values };
    this.emit('result', session, { result: session.view.result() });
  }

  reflect(name: 'state' | 'threads', value: string): void {
    if (this.figure.getAttribute(name) !== value) this.figure.setAttribute(name, value);
  }
}
