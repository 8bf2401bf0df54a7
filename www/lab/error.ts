/**
 * - `input`: the image or mask cannot be given to a model.
 * - `option`: an option is unknown, out of range or at odds with another.
 * - `file`: a file is empty, damaged or too large.
 * - `format`: a file is in a format that cannot be read here.
 * - `unsupported`: the browser lacks WebAssembly SIMD or workers.
 * - `startup`: a module did not load or start.
 * - `crash`: the worker failed during the call. The next call gets a fresh one.
 * - `disposed`: the lab was disposed of.
 */
export type LabErrorCode =
  'input' | 'option' | 'file' | 'format' | 'unsupported' | 'startup' | 'crash' | 'disposed';

/** Why a call failed. The message names the cause and the cure; programs test `code`. */
export class LabError extends Error {
  override readonly name = 'LabError';
  readonly code: LabErrorCode;

  constructor(code: LabErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The text of anything thrown, without a full stop, to go inside a sentence. */
export function textOf(thrown: unknown): string {
  return String(thrown instanceof Error ? thrown.message : thrown).replace(/\.$/, '');
}
