/** Runs the page's drawing in short tasks, so that input and the models' replies get in between. */

/** No drawing starts later than this into a task. */
const SLICE_MS = 8;

const queue = new Set<() => void>();
/** Those who wait for the drawings that are asked for before the next task. */
let waiting: (() => void)[] = [];
let scheduled = false;

// Unlike a timer or a frame, a message is neither delayed nor held back in a hidden tab.
const channel = new MessageChannel();
channel.port1.onmessage = (): void => {
  const endMs = performance.now() + SLICE_MS;
  for (const resolve of waiting) queue.add(resolve);
  [waiting, scheduled] = [[], false];
  try {
    for (const draw of queue) {
      queue.delete(draw);
      draw();
      if (performance.now() > endMs) break;
    }
  } finally {
    if (queue.size > 0) schedule();
  }
};

function schedule(): void {
  if (!scheduled) channel.port2.postMessage(null);
  scheduled = true;
}

/** Calls `draw` after those before it. However often it is given meanwhile, it is called once. */
export function enqueue(draw: () => void): void {
  queue.add(draw);
  schedule();
}

/** Resolves when all that the present task asks for has been drawn. */
export function allDrawn(): Promise<void> {
  schedule();
  return new Promise((resolve) => waiting.push(resolve));
}
