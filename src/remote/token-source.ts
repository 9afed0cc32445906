import { invalid } from '../model/fault';
import { isObject } from '../model/json';
import type { Transport } from './transport';

export type Credentials = { token: string } | { clientId: string; clientSecret: string };

/** Gives the token to send. Given one that was `refused`, it gives a new one if it can. */
export type TokenSource = (refused?: string) => Promise<string | undefined>;

/** A token is renewed this far into its life. */
const RENEW_AT = 0.9;

function checked(transport: Transport, text: string): string {
  const token = text.trim().replace(/^Bearer\s+/i, '');
  if (!/^[!-~]+$/.test(token))
    throw invalid('The token has a space or a character that no token has.', 'Copy it again.');
  transport.secrets.add(token);
  return token;
}

async function requestToken(transport: Transport, clientId: string, clientSecret: string) {
  const discovery = await transport.exchange(new URL('/identity/.well-known/openid-configuration', transport.origin), {
    method: 'GET',
  });
  const configuration = transport.json(discovery);
  const address = isObject(configuration) && configuration.token_endpoint;
  if (typeof address !== 'string' || !URL.canParse(address, transport.origin))
    throw transport.unexpected(discovery, 'a token_endpoint');
  const endpoint = new URL(address, transport.origin);
  if (endpoint.origin !== transport.origin) throw transport.foreign(discovery, 'names a token endpoint on', endpoint);
  const answer = await transport.exchange(endpoint, {
    method: 'POST',
    headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
    body: new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: clientId,
      client_secret: clientSecret,
    }).toString(),
  });
  if (answer.status !== 200)
    throw transport.fault(transport.refusal(answer).message, 'Check the client id and secret.');
  const grant = transport.json(answer);
  if (!isObject(grant) || typeof grant.access_token !== 'string') throw transport.unexpected(answer, 'an access_token');
  return {
    token: checked(transport, grant.access_token),
    renewAt: Date.now() + (Number(grant.expires_in) || Infinity) * 1000 * RENEW_AT,
  };
}

export function tokenSource(transport: Transport, credentials: Credentials | undefined): TokenSource {
  if (!credentials || 'token' in credentials) {
    const token = credentials && checked(transport, credentials.token);
    return () => Promise.resolve(token);
  }
  transport.secrets.add(credentials.clientSecret);
  let grant: ReturnType<typeof requestToken> | undefined;
  const newGrant = () => requestToken(transport, credentials.clientId, credentials.clientSecret);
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
