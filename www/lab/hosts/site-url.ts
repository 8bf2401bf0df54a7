/** Where the site's script came from. */

function scriptUrl(): string | undefined {
  const script = document.currentScript;
  if (script) return (script as HTMLScriptElement).src || undefined;
  // A module has no currentScript, and import.meta is a syntax error in a classic script.
  return new Error().stack?.match(/(?:https?|file):\/\/.+?(?=:\d+:\d+\)?$)/m)?.[0];
}

const script = scriptUrl();

/** The script's tag. It has none if a module imported it. */
export const siteTag: HTMLScriptElement | undefined = [...document.scripts].find(
  ({ src }) => src === script,
);

/** A module that stands in the page has the page's own address. */
const isFile =
  script && !/^(data|blob):/.test(script) && script.split('#')[0] !== location.href.split('#')[0];

/**
 * The folder that holds `cortexture.js` and the modules. Undefined in the single file, and where
 * some tool has copied the script into a page.
 */
export const siteUrl: URL | undefined = isFile ? new URL('.', script) : undefined;
