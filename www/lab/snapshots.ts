/** Copies of calls, so that the caller keeps its arrays and may change them while a call waits. */

import { LabError, textOf } from './error.ts';
import { buffersOf, type Call } from './protocol.ts';
import type { Plane } from './types.ts';

export class Snapshots {
  #spare: ArrayBuffer[] = [];

  /** A copy of `call` that shares nothing with it. */
  take(call: Call): Call {
    // Cloning would copy a plane's values twice, and with them the whole buffer that they lie in.
    const transfer: ArrayBuffer[] = [];
    const own = (input: unknown): unknown => {
      const { width, height, data, colour } = Object(input) as Plane;
      if (!(data instanceof Float32Array)) return input;
      const copy = new Float32Array(this.#buffer(data.byteLength));
      copy.set(data);
      transfer.push(copy.buffer);
      return { width, height, data: copy, ...(colour && { colour }) };
    };
    try {
      return structuredClone({ ...call, inputs: call.inputs.map(own) }, { transfer });
    } catch (error) {
      const cure = 'Give numbers, text or arrays.';
      throw new LabError('option', `An argument is not plain data (${textOf(error)}). ${cure}`);
    }
  }

  /** Keeps the last call's buffers for the next. A new one costs several times its filling. */
  reuse(buffers: ArrayBuffer[]): void {
    this.#spare = buffers;
  }

  /** Keeps as well the buffers of a copy that was never sent. */
  keep(unsent: Call): void {
    this.#spare.push(...buffersOf(unsent.inputs));
  }

  #buffer(bytes: number): ArrayBuffer {
    const at = this.#spare.findIndex((buffer) => buffer.byteLength === bytes);
    return at < 0 ? new ArrayBuffer(bytes) : this.#spare.splice(at, 1)[0];
  }
}
