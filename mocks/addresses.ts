/** Whether an address is one of the engine's routes, under the site's folder or at the root of its origin. */
export const isApiAddress = (url: string, base: string): boolean =>
  [base, new URL('/', base).href].some(
    (root) => url.startsWith(root) && /^api\/v1(-preview)?\//i.test(url.slice(root.length)),
  );
