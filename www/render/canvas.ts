/** The 2D canvas. */

/** In pixels. */
export interface Size {
  width: number;
  height: number;
}

/** Gives a canvas this size, no picture and no state. A size that is set again costs new memory. */
export function clear(context: CanvasRenderingContext2D, { width, height }: Size): void {
  const { canvas } = context;
  if (canvas.width === width && canvas.height === height && context.reset) context.reset();
  else Object.assign(canvas, { width, height });
}

/** The target's size in the units of its transform, which are CSS pixels. */
export function cssSize(target: CanvasRenderingContext2D): [width: number, height: number] {
  const { a, d } = target.getTransform();
  return [target.canvas.width / a, target.canvas.height / d];
}
