// Joins the three parts that know nothing of each other: the page, the engine's worker and the mock network.
import { createRoot } from 'react-dom/client';
import { isApiAddress } from '../mocks/addresses';
import { refreshAfter } from './ui/client/queries';
import { explain, setTransport } from './ui/client/request';
import { seedFirstVisit } from './ui/client/samples';
import { notify } from './ui/kit/controls/toasts';
import { firstTable } from './ui/state/preview';
import { App } from './ui/app/App';
import { migrateLookings } from './ui/app/migrate-options';
import { afterEngineDied } from './ui/app/recovery';
import { useStorage } from './ui/state/storage';
import { connect } from './worker/connect';

const base = new URL('.', document.baseURI).href;
const send = connect({
  changed: refreshAfter,
  storage: (state) => useStorage.setState({ state }),
  died: afterEngineDied,
});

let network: ReturnType<typeof loadNetwork> | undefined;
const loadNetwork = async () => (await import('../mocks/network')).createNetwork(base, send);
const answer = async (request: Request) => (await (network ??= loadNetwork())).answer(request);

// A plain fetch of the routes works from the first moment, and also where no service worker can start.
const plainFetch = window.fetch.bind(window);
window.fetch = (input, init) => {
  const url = new URL(input instanceof Request ? input.url : input, document.baseURI).href;
  return isApiAddress(url, base) ? ready.then(() => answer(new Request(input, init))) : plainFetch(input, init);
};

setTransport({ send, sample: (name) => answer(new Request(`${base}samples/${name}`)) });
// Should the engine die meanwhile, its successor is seeded.
const ready = seedFirstVisit()
  .then(migrateLookings)
  .catch((error: unknown) => notify(explain(error), 'error'));
createRoot(document.getElementById('root')!).render(<App ready={ready} />);

// The service worker fetches the whole site, which must not compete with what the first table needs.
void ready
  .then(() => firstTable(5000))
  .then(async () => (await (network ??= loadNetwork())).intercept())
  .catch(() => console.info('No service worker could start; the routes answer through fetch alone.'));
