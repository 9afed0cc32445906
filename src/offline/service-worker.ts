// Keeps the site for use offline. The build puts this in front of MSW's service worker, so that the two share one
// registration: its listeners run first, and let only the routes through to MSW's.

/** Filled in by the build. */
declare const SITE: { version: string; files: string[] };

// The page is compiled with the DOM's types, which cannot stand beside a service worker's.
interface WorkerEvent extends Event {
  request: Request;
  data: unknown;
  respondWith(response: Promise<Response>): void;
  waitUntil(work: Promise<unknown>): void;
}
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
const PREFIX = `data-view-designer ${scope} `;
const CACHE = PREFIX + SITE.version;
/** On a network that hangs, the kept page is better than none. */
const NETWORK_TIMEOUT_MS = 4000;

async function cacheSite(): Promise<void> {
  const cache = await caches.open(CACHE);
  // An asset's name holds the hash of its content, so only the rest can be stale in the browser's own cache.
  await cache.addAll(
    SITE.files.map((file) => new Request(scope + file, { cache: file.startsWith('assets/') ? 'default' : 'no-cache' })),
  );
}

/** The deployment before this one stays, since a tab that is still open may yet load a part of it. */
async function dropOldSites(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
}

/** The network goes first, so that a new deployment shows at the next visit. */
async function page(request: Request): Promise<Response> {
  const fresh = fetch(request.url, { cache: 'no-cache', redirect: 'manual' });
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_TIMEOUT_MS));
  const answer = await Promise.race([fresh, timeout]).catch(() => undefined);
  if (answer && answer.status < 500) return answer;
  const kept = await caches.match(`${scope}index.html`, { cacheName: CACHE, ignoreVary: true });
  // Some hosts redirect index.html, and a response that was redirected cannot answer a navigation.
  return kept ? new Response(kept.body, kept) : fresh;
}

const asset = async (request: Request) => (await caches.match(request, { ignoreVary: true })) ?? fetch(request);

// Without room for the site, MSW's part still works.
worker.addEventListener('install', (event) => event.waitUntil(cacheSite().catch(discardPartialSite)));
worker.addEventListener('activate', (event) => event.waitUntil(dropOldSites()));

/** A half-fetched deployment must not take the place of a whole one. */
async function discardPartialSite(error: unknown): Promise<void> {
  await caches.delete(CACHE);
  if (worker.registration.active) throw error;
}

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (origin === location.origin && /\/api\/v1(-preview)?\//i.test(pathname)) return;
  event.stopImmediatePropagation();
  const address = origin + pathname;
  if (request.method !== 'GET' || !address.startsWith(scope)) return;
  const path = address.slice(scope.length);
  if (path === '' || path === 'index.html') event.respondWith(page(request));
  else if (path.startsWith('assets/') || SITE.files.includes(path)) event.respondWith(asset(request));
});

worker.addEventListener('message', (event) => {
  if (event.data === 'CLAIM') event.waitUntil(worker.clients.claim());
  // MSW would unregister when its last tab closes, and the kept site would go with it.
  if (event.data === 'CLIENT_CLOSE') event.stopImmediatePropagation();
});
