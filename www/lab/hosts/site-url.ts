/** Where the site's script came from. */

function scriptUrl(): string | undefined {
  const script = document.currentScript;
  if (script) return (script as HTMLScriptElement).src || undefined;
  // A module has no currentScript, and import.meta is a syntax error in a classic script.
  return new Error().stack?.match(/(?:https?|file):\/\/.+?(?=:\d+:\d+\)?$)/m)?.[0];
}

const script = scriptUrl();

/** The folder that holds `cortexture.js` and the modules. Undefined in the single file. */
export const siteUrl: URL | undefined = script ? new URL('.', script) : undefined;
