// Modules that scripts/build.mjs generates.

declare module 'virtual:worker' {
  /** The worker's script, to be started from a Blob URL. */
  export const source: string;
  /** The modules that were in pkg/. A quick build has only the single one. */
  export const built: readonly import('./protocol.ts').Build[];
}

declare module 'virtual:urls' {
  /** Where each module lies beside the library. */
  export const beside: Record<import('./protocol.ts').Build, () => URL>;
}

declare module 'virtual:bindings' {
  type Bindings = import('./protocol.ts').Bindings;
  export const single: Bindings;
  export const threads: Bindings;
  export const formats: Bindings;
}

declare module 'virtual:site' {
  /** A hash of the modules, which keeps a cached one from meeting a newer script. */
  export const version: string;
}
