import { invalid } from '../model/fault';
import { isObject } from '../model/json';
import type { Wire } from './wire';

export type Credentials = { token: string } | { clientId: string; clientSecret: string };

/** Gives the token to send. Given one that was `refused`, it gives a new one if it can. */
export type TokenSource = (refused?: string) => Promise<string | undefined>;

/** A token is renewed this far into its life. */
const RENEW_AT = 0.9;

function checked(wire: Wire, text: string): string {
  const token = text.trim().replace(/^Bearer\s+/i, '');
  if (!/^[!-~]+$/.test(token))
    throw invalid('The token has a space or a character that no token has.', 'Copy it again.');
  wire.secrets.add(token);
  return token;
}

async function requestToken(wire: Wire, clientId: string, clientSecret: string) {
  const discovery = await wire.exchange(new URL('/identity/.well-known/openid-configuration', wire.origin), {
    method: 'GET',
  });
  const configuration = wire.json(discovery);
  const address = isObject(configuration) && configuration.token_endpoint;
  if (typeof address !== 'string' || !URL.canParse(address, wire.origin))
    throw wire.unexpected(discovery, 'a token_endpoint');
  const endpoint = new URL(address, wire.origin);
  if (endpoint.origin !== wire.origin) throw wire.foreign(discovery, 'names a token endpoint on', endpoint);
  const answer = await wire.exchange(endpoint, {
    method: 'POST',
    headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
    body: new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: clientId,
      client_secret: clientSecret,
    }).toString(),
  });
  if (answer.status !== 200) throw wire.fault(wire.refusal(answer).message, 'Check the client id and secret.');
  const grant = wire.json(answer);
  if (!isObject(grant) || typeof grant.access_token !== 'string') throw wire.unexpected(answer, 'an access_token');
  return {
    token: checked(wire, grant.access_token),
    renewAt: Date.now() + (Number(grant.expires_in) || Infinity) * 1000 * RENEW_AT,
  };
}

export function tokenSource(wire: Wire, credentials: Credentials | undefined): TokenSource {
  if (!credentials || 'token' in credentials) {
    const token = credentials && checked(wire, credentials.token);
    return () => Promise.resolve(token);
  }
  wire.secrets.add(credentials.clientSecret);
  let grant: ReturnType<typeof requestToken> | undefined;
  const newGrant = () => requestToken(wire, credentials.clientId, credentials.clientSecret);
  return async (refused) => {
    if (!grant) {
      grant = newGrant();
      return (await grant).token;
    }
    const seen = grant;
    const { token, renewAt } = await seen;
    const isStale = token === refused || Date.now() >= renewAt;
    // Of the requests that find a token stale together, only the first renews it.
    if (isStale && grant === seen) grant = newGrant();
    return (await grant).token;
  };
}
