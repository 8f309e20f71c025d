import { Resolver, lookup } from 'node:dns/promises';

const DNS = { timeout: 2_000, tries: 2 };
/** Node runs the system's look-ups two at a time, and cannot cancel one. */
const underWay = new Map<string, Promise<string[]>>();

/**
 * Asks the system, which knows the hosts file, once for all callers that wait for the same name.
 * While it is busy with another name, whose servers may never answer, DNS is asked directly too.
 */
export function resolveName(hostname: string): Promise<string[]> {
  const isBusy = [...underWay.keys()].some((other) => other !== hostname);
  const system = underWay.get(hostname) ?? askSystem(hostname);
  return isBusy ? Promise.any([system, askDnsLater(hostname, system)]) : system;
}

function askSystem(hostname: string): Promise<string[]> {
  const asked = lookup(hostname, { all: true })
    .then((found) => found.map(({ address }) => address))
    .finally(() => underWay.delete(hostname));
  underWay.set(hostname, asked);
  return asked;
}

async function askDnsLater(hostname: string, system: Promise<string[]>): Promise<string[]> {
  await new Promise((resolve) => setTimeout(resolve, 500).unref());
  if (underWay.get(hostname) !== system) return system;
  const resolver = new Resolver(DNS);
  return resolver.resolve4(hostname).catch(() => resolver.resolve6(hostname));
}
