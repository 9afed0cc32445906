import { create } from 'zustand';
import { FIRST_VIEW } from '../client/samples';
import { preferences } from '../kit/environment/preferences';
import { rememberOpenView } from './recent-views';

const PAGES = ['views', 'data', 'assets'] as const;
const LAST_PLACE = 'data-view-designer.place';

export interface Route {
  namespace: string;
  page: (typeof PAGES)[number];
  id?: string;
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function parse(hash: string): Route | undefined {
  const [start, namespace, page, id] = hash.split('/').map(decoded);
  if (start !== '#' || !namespace) return undefined;
  return { namespace, page: PAGES.find((name) => name === page) ?? 'views', id: id?.length ? id : undefined };
}

export const hrefOf = ({ namespace, page, id }: Route): string =>
  `#/${[namespace, page, ...(id === undefined ? [] : [id])].map(encodeURIComponent).join('/')}`;

const FIRST_ROUTE: Route = { ...FIRST_VIEW, page: 'views' };

export const useRoute = create<Route>(() => FIRST_ROUTE);

export const useNamespace = (): string => useRoute((route) => route.namespace);

function readAddress(): void {
  const route = parse(location.hash) ?? parse(preferences.getItem(LAST_PLACE) ?? '') ?? FIRST_ROUTE;
  useRoute.setState(route, true);
}

function rememberView({ namespace, page, id }: Route): void {
  if (page === 'views' && id !== undefined) rememberOpenView(namespace, id);
}

/** Follows the address from now on, and remembers each route for a later visit whose address names none. */
export function startRouting(): void {
  readAddress();
  useRoute.subscribe((route) => preferences.setItem(LAST_PLACE, hrefOf(route)));
  rememberView(useRoute.getState());
  useRoute.subscribe(rememberView);
  addEventListener('hashchange', readAddress);
}

export function go(change: Partial<Route>, { replace = false } = {}): void {
  const route = { ...useRoute.getState(), id: undefined, ...change };
  history[replace ? 'replaceState' : 'pushState'](null, '', hrefOf(route));
  useRoute.setState(route, true);
}
