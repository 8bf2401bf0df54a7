/** Runs the page's drawing in short tasks, so that input and the models' replies get in between. */

/** No drawing starts later than this into a task. */
const SLICE_MS = 8;

type Draw = () => void;

const queue = new Set<Draw>();
/** Those who wait for the drawings that are asked for before the next task. */
let waiting: Draw[] = [];
let state: 'idle' | 'scheduled' | 'running' = 'idle';
let frame = 0;

// Unlike a timer or a frame, a message is neither delayed nor held back in a hidden tab.
const channel = new MessageChannel();
channel.port1.onmessage = drawSlice;

function drawSlice(): void {
  if (state !== 'scheduled') return;
  state = 'running';
  cancelAnimationFrame(frame);
  const endMs = performance.now() + SLICE_MS;
  for (const resolve of waiting) queue.add(resolve);
  waiting = [];
  try {
    for (const draw of queue) {
      queue.delete(draw);
      draw();
      if (performance.now() > endMs) break;
    }
  } finally {
    state = 'idle';
    if (queue.size + waiting.length > 0) schedule();
  }
}

function schedule(): void {
  if (state !== 'idle') return;
  state = 'scheduled';
  channel.port2.postMessage(null);
  // A frame that came first would show new captions under old pictures.
  frame = requestAnimationFrame(drawSlice);
}

/** Calls `draw` after those before it. However often it is given meanwhile, it is called once. */
export function enqueue(draw: Draw): void {
  queue.add(draw);
  schedule();
}

/** Resolves when all that the present task asks for has been drawn. */
export function allDrawn(): Promise<void> {
  schedule();
  return new Promise((resolve) => waiting.push(() => resolve()));
}
