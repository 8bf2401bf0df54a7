/**
 * - `input`: the image or mask cannot be given to a model.
 * - `option`: an option is unknown, out of range or at odds with another.
 * - `file`: a file is empty, damaged or too large.
 * - `format`: a file is in a format that cannot be read here.
 * - `unsupported`: the browser lacks WebAssembly SIMD, or gets it wrong.
 * - `startup`: a module did not load or start.
 * - `crash`: the worker failed during the call, on one thread. The next call gets a fresh one.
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

export function startupError(cause: string, cure: string, thrown?: unknown): LabError {
  return new LabError('startup', `Cortexture could not start: ${cause}. ${cure}`, {
    cause: thrown,
  });
}

/** The cure for a library that cannot find its modules. */
export const MISPLACED =
  'Some bundlers leave the modules behind. Copy node_modules/cortexture/dist/lib/*.wasm beside ' +
  "the bundle, or to a folder that you name: createLab({ modules: '/folder/' }).";

/** The text of anything thrown, without a full stop, to go inside a sentence. */
export function textOf(thrown: unknown): string {
  return String(thrown instanceof Error ? thrown.message : thrown).replace(/\.$/, '');
}
