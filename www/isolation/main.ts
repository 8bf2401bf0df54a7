/**
 * Starts the site. On a host that cannot send headers, it first gets threads by way of a service
 * worker that adds them, at the cost of one reload. A frame is left alone: its host decides.
 */

import { start } from '../site/main.ts';

const RELOADED = 'cortexture:reloaded';
/** After this the site starts on one thread, and the next visit gets more. */
const PATIENCE_MS = 1500;

/** Resolves to whether a reload would now bring threads. */
async function install(): Promise<boolean> {
  if (crossOriginIsolated || window.top !== window || !location.protocol.startsWith('http')) {
    return false;
  }
  if (navigator.hardwareConcurrency < 2 || sessionStorage.getItem(RELOADED)) return false;
  const script = new URL('isolate.js', location.href).href;
  const present = (await navigator.serviceWorker.getRegistration())?.active;
  // The folder belongs to another site's service worker, which ours must not displace.
  if (present && present.scriptURL !== script) return false;
  if (!(await navigator.serviceWorker.register(script))) return false;
  await navigator.serviceWorker.ready;
  sessionStorage.setItem(RELOADED, 'yes');
  return true;
}

document.getElementById('without-script')?.remove();

const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, false));
// Storage and service workers throw where they are barred.
void Promise.race([install().catch(() => false), late]).then((reload) => {
  if (reload) location.reload();
  else start();
});
