/** A part of a page that has state of its own, without an element around it. */

import { AsyncDirective, directive } from 'lit/async-directive.js';

type Draw = (redraw: () => void) => unknown;

class Redrawn extends AsyncDirective {
  private draw: Draw | undefined;

  private readonly redraw = (): void => {
    if (this.isConnected) this.setValue(this.draw?.(this.redraw));
  };

  render(draw: Draw): unknown {
    this.draw = draw;
    return draw(this.redraw);
  }
}

/** Shows what `draw` gives, and again, at once, whenever it calls `redraw`. */
export const redrawn = directive(Redrawn);
