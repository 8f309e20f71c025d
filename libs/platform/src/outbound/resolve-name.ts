import dns from 'node:dns/promises';
import { setTimeout as delay } from 'node:timers/promises';
import type { Resolver } from './guard.js';

const HEAD_START_MS = 500;

async function askSystem(hostname: string): Promise<string[]> {
  return (await dns.lookup(hostname, { all: true })).map(({ address }) => address);
}

function askDns(hostname: string): Promise<string[]> {
  const resolver = new dns.Resolver({ timeout: 2_000, tries: 2 });
  return resolver.resolve4(hostname).catch(() => resolver.resolve6(hostname));
}

/**
 * Asks the system, which knows the hosts file. Node runs only two such look-ups at a time and cannot
 * cancel one, so callers that want the same name share one, and a name that is stuck behind another,
 * whose servers may never answer, is asked of DNS directly too.
 */
export function nameResolver(system: Resolver = askSystem, direct: Resolver = askDns): Resolver {
  const underWay = new Map<string, Promise<string[]>>();
  return (hostname) => {
    const asked =
      underWay.get(hostname) ?? system(hostname).finally(() => underWay.delete(hostname));
    underWay.set(hostname, asked);
    if (underWay.size === 1) return asked;
    const fallback = delay(HEAD_START_MS, undefined, { ref: false }).then(() =>
      underWay.get(hostname) === asked ? direct(hostname) : asked,
    );
    return Promise.any([asked, fallback]);
  };
}
