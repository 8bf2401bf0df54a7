// Modules that scripts/build.mjs generates.

declare module 'virtual:worker' {
  /** The worker's script, to be started from a Blob URL. */
  export const source: string;
  /** The modules that were in pkg/. A quick build has only the single one. */
  export const built: readonly import('./protocol.ts').ModuleName[];
  /** The exports of each part of the models. Only the site has parts. */
  export const parts: Record<string, readonly string[]>;
}

declare module 'virtual:urls' {
  /** Where each module lies beside the library. */
  export const beside: Record<string, () => URL>;
}

declare module 'virtual:bindings' {
  export const modules: Record<string, import('./protocol.ts').Bindings>;
}

declare module 'virtual:site' {
  /** A hash of the modules, which keeps a cached one from meeting a newer script. */
  export const version: string;
}

declare module 'virtual:chunks' {
  /** The chunk to run first. */
  export const entry: string;
  /** For each chunk that is loaded on demand, itself and all that it imports. */
  export const needs: Record<string, readonly string[]>;
  /** A hash of the chunks, which keeps those of two builds apart. */
  export const version: string;
}
