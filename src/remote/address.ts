import { invalid } from '../model/fault';

/** A namespace of the service. */
export interface Address {
  /** Without a closing slash. */
  href: string;
  origin: string;
  tenantId: string;
  namespaceId: string;
}

const NAMESPACE = /^(.*\/api\/v1(?:-preview)?\/tenants\/([^/]+)\/namespaces\/([^/]+))\/*$/i;
const FORM = 'Give it as https://HOST/api/v1/Tenants/TENANT/Namespaces/NAMESPACE.';

/** No message repeats the text, which may be a secret pasted into the wrong place. */
export function readAddress(text: string): Address {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw invalid('The address is no http or https URL.', FORM);
  if (url.username || url.password || url.search || url.hash)
    throw invalid('The address has a user name, a password, a ? or a # in it.', FORM);
  const [, path, tenant = '', namespace = ''] = NAMESPACE.exec(url.pathname) ?? [];
  try {
    if (path)
      return {
        href: url.origin + path,
        origin: url.origin,
        tenantId: decodeURIComponent(tenant),
        namespaceId: decodeURIComponent(namespace),
      };
  } catch {
    // A broken % escape is refused like any other wrong path.
  }
  throw invalid("The address is not a namespace's.", FORM);
}

/** Another namespace of the same tenant. */
export const siblingOf = (address: Address, namespaceId: string): Address => ({
  ...address,
  href: address.href.replace(/[^/]+$/, () => encodeURIComponent(namespaceId)),
  namespaceId,
});

export function urlIn(
  { href }: Address,
  path: readonly string[],
  query: Record<string, string | number | undefined> = {},
): URL {
  // In a URL, a blank, `.` or `..` segment would point to another resource.
  if (path.some((part) => /^\.{0,2}$/.test(part))) throw invalid('An id is blank or only dots.', 'Use another id.');
  const parameters = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${encodeURIComponent(value)}`],
  );
  return new URL(
    [href, ...path.map(encodeURIComponent)].join('/') + (parameters.length ? `?${parameters.join('&')}` : ''),
  );
}

export function checkSafeForSecrets({ origin }: Address): void {
  const { protocol, hostname } = new URL(origin);
  if (protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)) return;
  throw invalid(`${origin} is plain HTTP, where anyone on the way could read the credentials.`, 'Use https.');
}
