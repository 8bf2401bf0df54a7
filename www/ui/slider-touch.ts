/**
 * Tells a finger that means a slider from one that scrolls across it. Chromium moves the thumb as
 * soon as the finger lands, before it can know.
 */

/** How far a finger goes before its direction counts. */
const SLOP_PX = 8;

interface Contact {
  x: number;
  y: number;
  /** Where the thumb was. */
  value: string;
  scrolls: boolean;
}

/** The sliders under a finger that has not gone sideways. */
const undecided = new WeakMap<EventTarget, Contact>();

/** Whether a slider's `input` event is to be passed over for now. */
export function isUndecided(slider: EventTarget | null): boolean {
  return slider !== null && undecided.has(slider);
}

function onTouch({ type, target, changedTouches: [{ clientX: x, clientY: y }] }: TouchEvent): void {
  const slider = target as HTMLInputElement;
  if (type === 'touchstart') undecided.set(slider, { x, y, value: slider.value, scrolls: false });
  const contact = undecided.get(slider);
  if (!contact) return;
  const [across, down] = [Math.abs(x - contact.x), Math.abs(y - contact.y)];
  contact.scrolls ||= down > Math.max(SLOP_PX, across) || type === 'touchcancel';
  if (contact.scrolls) {
    slider.value = contact.value;
    if (type !== 'touchmove') undecided.delete(slider);
  } else if (across > SLOP_PX || type === 'touchend') {
    undecided.delete(slider);
    if (slider.value !== contact.value) slider.dispatchEvent(new Event('input'));
  }
}

/** The listener for all four touch events of a slider. */
export const sliderTouch = { handleEvent: onTouch, passive: true };
