import dns from 'node:dns/promises';
import { setTimeout as delay } from 'node:timers/promises';
import type { Resolver } from './address-guard.js';

const HEAD_START_MS = 500;

async function askSystem(hostname: string): Promise<string[]> {
  return (await dns.lookup(hostname, { all: true })).map(({ address }) => address);
}

function askDns(hostname: string): Promise<string[]> {
  const resolver = new dns.Resolver({ timeout: 2_000, tries: 2 });
  return resolver.resolve4(hostname).catch(() => resolver.resolve6(hostname));
}

/**
 * Makes a resolver that asks the operating system, because that also reads the hosts file.
 *
 * Node runs only two such look-ups at a time and cannot cancel one, so a name whose DNS servers
 * never answer could block all others. To limit that, callers who want the same name share one
 * look-up, and a look-up that has waited a while beside another is also sent straight to DNS.
 */
export function nameResolver(system: Resolver = askSystem, direct: Resolver = askDns): Resolver {
  const pending = new Map<string, Promise<string[]>>();
  return (hostname) => {
    const asked = pending.get(hostname) ?? system(hostname).finally(() => pending.delete(hostname));
    pending.set(hostname, asked);
    if (pending.size === 1) return asked;
    const fallback = delay(HEAD_START_MS, undefined, { ref: false }).then(() =>
      pending.get(hostname) === asked ? direct(hostname) : asked,
    );
    return Promise.any([asked, fallback]);
  };
}
