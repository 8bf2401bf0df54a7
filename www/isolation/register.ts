/**
 * Gets threads on a host that cannot send headers, by way of a service worker that adds them.
 * That takes one reload, on the first visit. A frame is left alone: its host decides.
 */

const RELOADED = 'cortexture:reloaded';
/** Later than this, a reload would interrupt the reader. The next visit gets threads anyway. */
const RELOAD_WITHIN_MS = 1500;

async function isolate(): Promise<void> {
  if (crossOriginIsolated || window.top !== window || !location.protocol.startsWith('http')) return;
  if (navigator.hardwareConcurrency < 2 || sessionStorage.getItem(RELOADED)) return;
  const deadline = performance.now() + RELOAD_WITHIN_MS;
  const script = new URL('isolate.js', location.href).href;
  const present = (await navigator.serviceWorker.getRegistration())?.active;
  // The folder belongs to another site's service worker, which ours must not displace.
  if (present && present.scriptURL !== script) return;
  if (!(await navigator.serviceWorker.register(script))) return;
  await navigator.serviceWorker.ready;
  if (performance.now() > deadline) return;
  sessionStorage.setItem(RELOADED, 'yes');
  location.reload();
}

// Storage and service workers throw where they are barred. The page then runs on one thread.
isolate().catch(() => {});
