/**
 * Keeps the keys and touches that a figure uses from the page around it. A slide deck cannot see
 * into the figure, so it would take them for its own. The rest go on, so the deck still turns.
 */

const MOVES = /^(Arrow\w+|Home|End|PageUp|PageDown)$/;
const EDITS = /^(.|Arrow\w+|Home|End|Enter|Backspace|Delete|Dead|Process|Unidentified)$/u;

/** The keys that the browser's own controls act on. Our drawings cancel those that they use. */
const KEYS_OF: readonly (readonly [selector: string, keys: RegExp])[] = [
  ['input[type="text"], textarea, select', EDITS],
  ['input[type="range"], select, .table', MOVES],
  ['button, summary, input[type="checkbox"]', /^ $/],
  ['button, summary, a', /^Enter$/],
];

/** What a finger drags. */
const DRAGGED = 'input[type="range"], .grips, .table, .strip, .side';

function isOn(event: Event, selector: string): boolean {
  const [target] = event.composedPath();
  return target instanceof Element && target.closest(selector) !== null;
}

function isUsed(event: KeyboardEvent): boolean {
  const acts = ([selector, keys]: (typeof KEYS_OF)[number]): boolean =>
    keys.test(event.key) && isOn(event, selector);
  return event.defaultPrevented || KEYS_OF.some(acts);
}

/** Stops them at `figure`, until `signal` aborts. */
export function keepInput(figure: HTMLElement, signal: AbortSignal): void {
  const held = new Map<string, boolean>();
  for (const type of ['keydown', 'keypress', 'keyup'] as const) {
    const onKey = (event: KeyboardEvent): void => {
      if (type === 'keydown') held.set(event.code, isUsed(event));
      if (held.get(event.code)) event.stopPropagation();
      if (type === 'keyup') held.delete(event.code);
    };
    figure.addEventListener(type, onKey, { signal });
  }
  const onTouch = (event: Event): void => {
    const byMouse = event instanceof PointerEvent && event.pointerType === 'mouse';
    if (!byMouse && isOn(event, DRAGGED)) event.stopPropagation();
  };
  for (const type of [
    'pointerdown',
    'pointermove',
    'pointerup',
    'touchstart',
    'touchmove',
    'touchend',
  ]) {
    figure.addEventListener(type, onTouch, { signal, passive: true });
  }
}
