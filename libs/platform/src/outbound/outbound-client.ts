import { errorMessage } from '../errors.js';
import {
  type Connector,
  type OutboundRequest,
  type OutboundResponse,
  sendRequest,
} from './send-request.js';
import { AddressGuard, type Resolver } from './address-guard.js';
import { OutboundFailure } from './outbound-failure.js';
import { nameResolver } from './resolve-name.js';

const TIMEOUT_MS = 15_000;
const CHECK_TIMEOUT_MS = 3_000;

/**
 * Every HTTP call that Stepmark makes to another system goes through this, so that each is checked.
 */
export class OutboundClient {
  private readonly guard: AddressGuard;

  constructor(
    allow: readonly string[],
    resolve: Resolver = nameResolver(),
    private readonly connect: Connector = sendRequest,
  ) {
    this.guard = new AddressGuard(allow, resolve);
  }

  /** Resolves with any reply, whatever its status. Rejects with an `OutboundFailure` only. */
  async send(request: OutboundRequest): Promise<OutboundResponse> {
    const { timeoutMs = TIMEOUT_MS, signal: given } = request;
    const url = this.guard.parse(request.url);
    const limit = new AbortController();
    const { signal } = limit;
    const cancel = (): void =>
      limit.abort(new OutboundFailure('cancelled', 'The call was cancelled.'));
    const timer = setTimeout(() => {
      const message = `${url.host} did not answer within ${timeoutMs / 1000} seconds.`;
      limit.abort(new OutboundFailure('timeout', message));
    }, timeoutMs);
    given?.addEventListener('abort', cancel);
    if (given?.aborted) cancel();
    try {
      const addresses = await unlessAborted(this.guard.addressesOf(url), signal);
      return await this.connect({ ...request, url, addresses, signal });
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof OutboundFailure) throw error;
      throw new OutboundFailure(
        'unreachable',
        `The call to ${url.host} failed: ${errorMessage(error)}`,
      );
    } finally {
      clearTimeout(timer);
      given?.removeEventListener('abort', cancel);
    }
  }

  /**
   * Checks a URL before it is saved, without connecting to it. Returns the reason why it could
   * never be called, or undefined if it is acceptable. A name that does not resolve right now is
   * accepted, because `send` checks it again on every call.
   */
  async reasonToReject(url: string): Promise<string | undefined> {
    try {
      const addresses = this.guard.addressesOf(this.guard.parse(url));
      await unlessAborted(addresses, AbortSignal.timeout(CHECK_TIMEOUT_MS));
      return undefined;
    } catch (error) {
      const isPermanent = error instanceof OutboundFailure && error.kind !== 'unresolved';
      return isPermanent ? error.message : undefined;
    }
  }
}

function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort, { once: true });
    work.then(resolve, reject);
  });
}
