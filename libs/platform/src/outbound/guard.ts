import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { OutboundFailure } from './outbound-failure.js';

/** Every address that a name has. */
export type Resolver = (hostname: string) => Promise<string[]>;

const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');
const WELL_KNOWN_NAT64 = ipaddr.parseCIDR('64:ff9b::/96');
const REMEDY = "This server's operator can list the host in STEPMARK_OUTBOUND_ALLOW.";

/** Decides where a call may go. */
export class Guard {
  private readonly allowed: Set<string>;

  constructor(
    allow: readonly string[],
    private readonly resolve: Resolver,
  ) {
    // Through URL, so that an entry is spelt as the host of a parsed URL is.
    this.allowed = new Set(
      allow.map((entry) => {
        const port = /:(\d+)$/.exec(entry)?.[1];
        return new URL(`http://${entry}`).hostname + (port ? `:${Number(port)}` : '');
      }),
    );
  }

  /** What can be told without a look-up. Parsing turns `0x7f.1` and its like into plain addresses. */
  parse(given: string | URL): URL {
    const url = URL.parse(String(given));
    if (url?.protocol !== 'https:' && url?.protocol !== 'http:') {
      throw new OutboundFailure('bad-url', 'This must be a URL that starts with https://.');
    }
    if (url.username || url.password) {
      throw new OutboundFailure('bad-url', 'The URL must not hold a user name or a password.');
    }
    if (this.isListed(url)) return url;
    if (url.protocol === 'http:') {
      throw new OutboundFailure('not-allowed', `${url.host} must be reached by https. ${REMEDY}`);
    }
    if (/(^|\.)localhost\.?$/.test(url.hostname)) throw notPublic(url);
    return url;
  }

  /** The only addresses to connect to. One private address among a name's refuses them all. */
  async addressesOf(url: URL): Promise<string[]> {
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const addresses = isIP(host) ? [host] : await this.resolve(host).catch(() => []);
    if (addresses.length === 0) {
      throw new OutboundFailure('unresolved', `The name ${host} could not be resolved.`);
    }
    if (!this.isListed(url) && !addresses.every(isPublic)) throw notPublic(url);
    return addresses;
  }

  private isListed({ hostname, port, protocol }: URL): boolean {
    const realPort = port || (protocol === 'https:' ? 443 : 80);
    return this.allowed.has(hostname) || this.allowed.has(`${hostname}:${realPort}`);
  }
}

function notPublic({ hostname }: URL): OutboundFailure {
  return new OutboundFailure('not-allowed', `${hostname} is not a public address. ${REMEDY}`);
}

function isPublic(text: string): boolean {
  if (!isIP(text) || !ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  if (address.kind() === 'ipv4') return address.range() === 'unicast';
  // On a network with IPv6 alone, this is how every IPv4 host resolves.
  if (address.match(WELL_KNOWN_NAT64)) return isPublic(address.toByteArray().slice(12).join('.'));
  // Mapped, 6to4 and Teredo addresses have ranges of their own, and so are refused whole.
  return address.match(GLOBAL_UNICAST) && address.range() === 'unicast';
}
