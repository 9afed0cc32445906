// Joins the three parts that know nothing of each other: the page, the engine's worker and the mock network.
import { createRoot } from 'react-dom/client';
import { isApiAddress } from '../mocks/addresses';
import { sampleAnswer } from '../mocks/sample-answer';
import { App } from './ui/app/App';
import { migrateStoredOptions } from './ui/app/migrate-options';
import { afterEngineDied } from './ui/app/recovery';
import { refreshAfter } from './ui/client/queries';
import { explain, setTransport } from './ui/client/request';
import { seedFirstVisit } from './ui/client/samples';
import { notify } from './ui/kit/controls/toasts';
import { startTheme } from './ui/kit/environment/theme';
import { firstTable } from './ui/state/preview';
import { startRouting } from './ui/state/route';
import { startAutosave } from './ui/state/saving';
import { useStorage } from './ui/state/storage';
import { connect } from './worker/connect';
import './ui/kit/environment/theme.css';

startTheme();
startRouting();
startAutosave();

const base = new URL('.', document.baseURI).href;
const send = connect({
  changed: refreshAfter,
  storage: (state) => useStorage.setState({ state }),
  died: afterEngineDied,
});

const loadNetwork = async () => (await import('../mocks/network')).createNetwork(base, send);
let loading: ReturnType<typeof loadNetwork> | undefined;

/** The mock network, which is loaded when it is first needed. */
function network() {
  loading ??= loadNetwork();
  return loading;
}

const answer = async (request: Request) => (await network()).answer(request);

// A plain fetch of the routes works from the first moment, and also where no service worker can start.
const plainFetch = window.fetch.bind(window);
window.fetch = (input, init) => {
  const url = new URL(input instanceof Request ? input.url : input, document.baseURI).href;
  return isApiAddress(url, base) ? ready.then(() => answer(new Request(input, init))) : plainFetch(input, init);
};

/** MSW is too large to stand before the first table. Until it is loaded, its handler of samples is called directly. */
function sample(name: string): Promise<Response> {
  const address = `${base}samples/${name}`;
  return loading ? answer(new Request(address)) : sampleAnswer(address);
}

setTransport({ send, sample });
// If the worker dies during this, `afterEngineDied` seeds the new one.
const ready = seedFirstVisit()
  .then(migrateStoredOptions)
  .catch((error: unknown) => notify(explain(error), 'error'));
createRoot(document.getElementById('root')!).render(<App ready={ready} />);

// The service worker fetches the whole site, which must not compete with what the first table needs.
void ready
  .then(() => firstTable(5000))
  .then(async () => (await network()).intercept())
  .catch(() => console.info('No service worker could start; the routes answer through fetch alone.'));
