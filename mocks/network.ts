import { getResponse } from 'msw';
import { type Forward, handlersFor } from './handlers';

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
      await setupWorker(...handlers).start({ quiet: true, onUnhandledFrame: 'bypass', serviceWorker });
    },
  };
}
