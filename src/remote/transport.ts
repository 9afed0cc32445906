// One exchange with the service: retries, redirects, and errors that give no secret away.
import { Fault, outcomeOf } from '../model/fault';
import { isObject, member, parseJson } from '../model/json';

const RETRIED = [408, 429, 502, 503, 504];
const LONGEST_WAIT_MS = 300_000;
/** After a 408 we ask the service for this timeout, as its reference advises. Our own timeout is a little longer. */
const LONG_TIMEOUT_SECONDS = 300;
const MAX_REDIRECTS = 5;

export interface TransportOptions {
  signal?: AbortSignal;
  attempts?: number;
  /** The first wait before a retry. It doubles each time. */
  waitMs?: number;
}

export interface OutgoingRequest {
  method: 'GET' | 'POST' | 'PUT';
  headers?: Record<string, string>;
  body?: string;
}

export interface Answer {
  /** The method and path, for messages. */
  name: string;
  status: number;
  headers: Headers;
  text: string;
}

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal.addEventListener('abort', end);
  });
}

/** `Retry-After` is seconds or a date. */
function askedWait(headers: Headers | undefined): number {
  const value = headers?.get('Retry-After')?.trim() ?? '';
  return (/^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

const ADVICE = new Map([
  [401, 'Give a valid token; the last one may have expired.'],
  [403, 'Ask for access to it.'],
  [404, 'Check the address and the id.'],
]);

export class Transport {
  readonly secrets = new Set<string>();
  private readonly stopper = new AbortController();
  private readonly signal: AbortSignal;
  /** When the service asks one request to wait, all do. */
  private notBefore = 0;

  constructor(
    readonly origin: string,
    private readonly options: TransportOptions,
  ) {
    this.signal = AbortSignal.any([this.stopper.signal, ...(options.signal ? [options.signal] : [])]);
  }

  /** Ends whatever is in flight. */
  stop(): void {
    this.stopper.abort();
  }

  /** Blanks every token and secret in a text from the service, which may repeat what it was sent. */
  withoutSecrets(text: string): string {
    const spellings = [...this.secrets].flatMap((secret) => [
      secret,
      encodeURIComponent(secret),
      new URLSearchParams({ s: secret }).toString().slice(2),
      JSON.stringify(secret).slice(1, -1),
    ]);
    return spellings.reduce((safe, secret) => safe.replaceAll(secret, '[secret]'), text);
  }

  /** A failure of the service. `Status` is what it answered; ours is always 502. */
  fault(reason: string, resolution: string, parameters?: Fault['parameters']): Fault {
    return new Fault(
      502,
      this.withoutSecrets(reason).slice(0, 600),
      this.withoutSecrets(resolution).slice(0, 300),
      parameters,
    );
  }

  refusal({ name, status, text }: Answer, attempts = 1): Fault {
    const parsed = outcomeOf(() => parseJson(text));
    const body = parsed instanceof Fault ? undefined : parsed;
    const said = (...names: string[]) =>
      names.map((key) => isObject(body) && member(body, key)).find((value) => typeof value === 'string');
    const reason = said('Reason', 'error_description', 'Message', 'Error');
    const answered = `${name} answered ${status || 'with a redirect'}${attempts > 1 ? ` ${attempts} times` : ''}`;
    return this.fault(
      reason ? `${answered}: ${reason.replace(/\.?$/, '.')}` : `${answered}.`,
      ADVICE.get(status) ?? said('Resolution') ?? 'Try again later.',
      { Status: status },
    );
  }

  /** The answer's JSON, with every digit of long numbers if `exact`. */
  json(answer: Answer, exact = false): unknown {
    if (answer.status < 200 || answer.status >= 300) throw this.refusal(answer);
    if (!answer.text.trim()) return null;
    const value = outcomeOf(() => parseJson(answer.text, exact));
    if (value instanceof Fault) throw this.unexpected(answer, 'JSON');
    return value;
  }

  unexpected({ name }: Answer, expected: string): Fault {
    return this.fault(`${name} did not answer with ${expected}.`, "Check that the address is the service's.");
  }

  foreign({ name }: Answer, how: string, { origin }: URL): Fault {
    return this.fault(
      `${name} ${how} ${origin}, which is another origin and gets no credentials.`,
      'If you trust it, give an address there.',
    );
  }

  async exchange(url: URL, sent: OutgoingRequest, redirects = 0): Promise<Answer> {
    const answer = await this.sendWithRetries(url, sent);
    const location = answer.status >= 301 && answer.status <= 308 && answer.headers.get('Location');
    if (!location || sent.method !== 'GET' || redirects === MAX_REDIRECTS || !URL.canParse(location, url))
      return answer;
    const target = new URL(location, url);
    if (target.origin !== this.origin) throw this.foreign(answer, 'redirects to', target);
    return this.exchange(target, sent, redirects + 1);
  }

  private async sendWithRetries(url: URL, sent: OutgoingRequest): Promise<Answer> {
    const { attempts = 6, waitMs = 250 } = this.options;
    const name = `${sent.method} ${url.origin}${url.pathname}`;
    const headers: Record<string, string> = { Accept: 'application/json', ...sent.headers };
    for (let attempt = 1; ; attempt++) {
      while (Date.now() < this.notBefore && !this.signal.aborted) await pause(this.notBefore - Date.now(), this.signal);
      const answer = await this.sendOnce(name, url, { ...sent, headers });
      this.signal.throwIfAborted();
      if (answer && !RETRIED.includes(answer.status)) return answer;
      const asked = askedWait(answer?.headers);
      if (answer && (attempt === attempts || asked > LONGEST_WAIT_MS)) throw this.refusal(answer, attempt);
      if (attempt === attempts)
        throw this.fault(`${name} got no answer in ${attempt} tries.`, 'Check the address and the connection.', {
          Unreachable: 1,
        });
      if (answer?.status === 408) headers['Request-Timeout'] = String(LONG_TIMEOUT_SECONDS);
      this.notBefore = Math.max(this.notBefore, Date.now() + asked);
      await pause(waitMs * 2 ** (attempt - 1), this.signal);
    }
  }

  /** Undefined when the connection fails, which may be in the middle of the body. */
  private async sendOnce(name: string, url: URL, sent: OutgoingRequest): Promise<Answer | undefined> {
    const controller = new AbortController();
    const abort = () => controller.abort();
    const timer = setTimeout(abort, (LONG_TIMEOUT_SECONDS + 30) * 1000);
    this.signal.addEventListener('abort', abort);
    try {
      this.signal.throwIfAborted();
      // Answers are kept out of the browser's cache, and redirects are judged before they are followed.
      const response = await fetch(url, {
        ...sent,
        signal: controller.signal,
        redirect: 'manual',
        credentials: 'omit',
        cache: 'no-store',
      });
      return { name, status: response.status, headers: response.headers, text: await response.text() };
    } catch {
      return undefined;
    } finally {
      clearTimeout(timer);
      this.signal.removeEventListener('abort', abort);
    }
  }
}
