// A service worker that adds the isolation headers to the lab's own page. Other pages in the
// folder are left alone, because those headers would block their embedded videos and frames.

const pages = ['.', 'index.html'].map((page) => new URL(page, self.location).pathname);

async function isolated(request) {
  const response = await fetch(request);
  if (!response.ok) return response;
  const headers = new Headers(response.headers);
  headers.set('Cross-Origin-Opener-Policy', 'same-origin');
  headers.set('Cross-Origin-Embedder-Policy', 'require-corp');
  return new Response(response.body, { status: response.status, headers });
}

self.addEventListener('install', () => self.skipWaiting());
self.addEventListener('fetch', (event) => {
  const { destination, url } = event.request;
  if (destination === 'document' && pages.includes(new URL(url).pathname)) {
    event.respondWith(isolated(event.request));
  }
});
