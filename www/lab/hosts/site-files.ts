/** Runs the scripts that lie beside the site's first one, and says why one did not come. */

import { type LabError, startupError } from '../error.ts';
import { siteTag } from './site-url.ts';

export const COPY_AGAIN =
  "Publish all of the folder that 'npx cortexture export' writes, and reload.";

const asModule = siteTag ? siteTag.type === 'module' : !document.currentScript;

/** Resolves to whether the script loaded. A page's policies treat it as they did the first. */
export function runScript(url: URL): Promise<boolean> {
  const script = Object.assign(document.createElement('script'), {
    nonce: (siteTag ?? document.querySelector<HTMLElement>('script[nonce]'))?.nonce ?? '',
    crossOrigin: siteTag?.crossOrigin ?? (asModule ? 'anonymous' : null),
    src: url.href,
  });
  return new Promise<boolean>((resolve) => {
    script.onload = () => resolve(true);
    script.onerror = () => resolve(false);
    document.head.append(script);
  }).finally(() => script.remove());
}

export function missing({ href }: URL): LabError {
  const cure = 'Check the connection, and that the file lies beside the script. Then reload.';
  return startupError(`${href} did not load`, cure);
}

export function mismatched(): LabError {
  return startupError('its files are incomplete, or of different versions', COPY_AGAIN);
}

export function inlined(): LabError {
  return startupError(
    'its script was inlined in this page, away from the files that it needs',
    'Load cortexture.js by its address. In pandoc, Quarto and R Markdown, add data-external="1" to the script tag.',
  );
}
