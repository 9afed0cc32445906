import { getResponse } from 'msw';
import { type Forward, handlersFor } from './handlers';

/** MSW looks for a new deployment and does not catch the failure, which is certain offline. */
function letUpdateFail(registration: ServiceWorkerRegistration): void {
  const update = registration.update.bind(registration);
  registration.update = () => {
    const updating = update();
    updating.catch(() => {});
    return updating;
  };
}

export function createNetwork(base: string, forward: Forward) {
  const handlers = handlersFor(base, forward);
  return {
    /** Answers from the handlers directly, which needs no service worker. */
    answer: async (request: Request): Promise<Response> => (await getResponse(handlers, request)) ?? Response.error(),

    /** Lets every kind of request reach the handlers, where the browser allows a service worker. */
    async intercept(): Promise<void> {
      if (!('serviceWorker' in navigator)) return;
      const { setupWorker } = await import('msw/browser');
      const serviceWorker = { url: `${base}mockServiceWorker.js` };
      // MSW reloads a page that no worker controls, as after a forced reload. So the worker claims the page first.
      const container = navigator.serviceWorker;
      if (!container.controller) await container.register(serviceWorker.url);
      const registration = await container.ready;
      if (!container.controller)
        await new Promise((resolve) => {
          container.addEventListener('controllerchange', resolve);
          registration.active?.postMessage('CLAIM');
        });
      letUpdateFail(registration);
      await setupWorker(...handlers).start({ quiet: true, onUnhandledFrame: 'bypass', serviceWorker });
    },
  };
}
