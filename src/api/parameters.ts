// Parameters that the service has and we do not. They are refused, since ignoring them would give a wrong answer.
import { invalid } from '../model/fault';
import type { Call } from './http/call';

interface Refusal {
  /** Matches a route as the contract names it, such as `GET Streams/:id`. */
  routes: RegExp;
  names: readonly string[];
  /** Whether the parameters are flags, of which only `true` is refused. */
  flags?: boolean;
  resolution: string;
}

const REFUSALS: readonly Refusal[] = [
  {
    routes: /^GET Assets$/,
    names: ['filter'],
    resolution: 'Use query, or filter[name]=value.',
  },
  {
    routes: /^GET (Types|Streams|Units|AssetTypes|AssetRules|DataViews|\/Communities)$/,
    names: ['filter', 'filter[]'],
    resolution: 'Use query.',
  },
  {
    routes: /^GET AssetRules\/:id\/Errors$/,
    names: ['filter', 'filter[]', 'query'],
    resolution: 'Leave it out.',
  },
  {
    routes: / (Streams|Assets)\/:id\/Data/,
    // The vendor's Python library spells streamViewId in both ways.
    names: ['filter', 'streamViewId', 'stream_view_id'],
    resolution: 'Leave it out.',
  },
  {
    routes: /^GET (Streams|Assets)\/:id\/Data/,
    names: ['select', 'selectExpression'],
    resolution: 'Leave it out.',
  },
  {
    routes: /^GET Assets\/:id\/Data/,
    names: ['form', 'continuationToken'],
    resolution: "Leave it out, or read the stream's own Data route.",
  },
  {
    routes: / (Preview\/DataViews|DataViews\/:id)\/(Data|Resolved)\//,
    names: ['filter', 'filter[]', 'orderby'],
    resolution: 'Leave it out.',
  },
  {
    routes: / Designer\/((Views\/:id\/)?Rows|Sql)$/,
    names: ['filter', 'filter[]', 'orderby'],
    resolution: "Leave it out. To filter the rows, give the view's Designer a Filter.",
  },
  {
    routes: /^PUT AssetRules\/:id$/,
    names: ['KeepOldAssets'],
    flags: true,
    resolution: 'Delete the rule with KeepOldAssets=true, and then create the new one.',
  },
  {
    routes: /^(PUT|DELETE) AssetRules\/:id$/,
    names: ['KeepOldMetadata'],
    flags: true,
    resolution: 'Leave it out. Deleting a rule with KeepOldAssets=true keeps its assets with their metadata.',
  },
  {
    routes: /^GET \/Namespaces$/,
    names: ['region'],
    resolution: 'Leave it out; namespaces have no region here.',
  },
];

/** The contract does not declare these parameters, so here any name may be read as any type. */
type UncheckedCall = Call<Record<string, never>>;

/** A name that ends in `[]` stands for every `name[key]`. */
function isGiven(call: UncheckedCall, name: string): boolean {
  return name.endsWith('[]') ? call.keyed(name.slice(0, -2)).length > 0 : call.text(name) !== undefined;
}

export function refuseUnsupportedParameters(call: UncheckedCall, route: string): void {
  for (const { routes, names, flags, resolution } of REFUSALS) {
    if (!routes.test(route)) continue;
    const given = names.find((name) => (flags ? call.flag(name) : isGiven(call, name)));
    if (given) throw invalid(`The parameter ${given} is not supported on this route.`, resolution);
  }
}
