// Modules that scripts/build.mjs generates.

declare module 'virtual:worker' {
  /** Gets the script of the worker that runs each module of pkg/. A quick build has fewer. */
  export const scripts: Record<string, (() => Promise<{ source: string }>) | undefined>;
  /** The exports of each part of the models. Only the site has parts. */
  export const parts: Record<string, readonly string[]>;
}

declare module 'virtual:urls' {
  /** Where each module lies beside the library. */
  export const beside: Record<string, () => URL>;
}

declare module 'virtual:bindings' {
  export const bindings: import('./protocol.ts').Bindings;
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
