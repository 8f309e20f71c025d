import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { OutboundFailure } from './outbound-failure.js';

/** Looks up all the IP addresses of a host name. */
export type Resolver = (hostname: string) => Promise<string[]>;

const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');
const WELL_KNOWN_NAT64 = ipaddr.parseCIDR('64:ff9b::/96');
const HOW_TO_ALLOW = "This server's operator can list the host in STEPMARK_OUTBOUND_ALLOW.";

/**
 * Prevents server-side request forgery. Users supply the URLs that Stepmark calls, so a call may go
 * only to a public address over https, unless the operator has allowed its host.
 */
export class AddressGuard {
  private readonly allowed: Set<string>;

  constructor(
    allow: readonly string[],
    private readonly resolve: Resolver,
  ) {
    // Each entry goes through the URL parser, so that it is spelt like the hosts that it is
    // compared with.
    this.allowed = new Set(
      allow.map((entry) => {
        const port = /:(\d+)$/.exec(entry)?.[1];
        return new URL(`http://${entry}`).hostname + (port ? `:${Number(port)}` : '');
      }),
    );
  }

  /**
   * Parses a URL and makes the checks that need no DNS look-up. Parsing also turns disguised
   * addresses into plain ones, such as `0x7f.1` into `127.0.0.1`.
   */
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
      throw new OutboundFailure(
        'not-allowed',
        `${url.host} must be reached by https. ${HOW_TO_ALLOW}`,
      );
    }
    if (/(^|\.)localhost\.?$/.test(url.hostname)) throw notPublic(url);
    return url;
  }

  /** Returns the addresses that the call may connect to. If any of them is private, it throws. */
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
  return new OutboundFailure('not-allowed', `${hostname} is not a public address. ${HOW_TO_ALLOW}`);
}

function isPublic(text: string): boolean {
  if (!isIP(text) || !ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  if (address.kind() === 'ipv4') return address.range() === 'unicast';
  // On an IPv6-only network every IPv4 host resolves to a NAT64 address, so we check the IPv4
  // address in its last four bytes.
  if (address.match(WELL_KNOWN_NAT64)) return isPublic(address.toByteArray().slice(12).join('.'));
  // IPv4-mapped, 6to4 and Teredo addresses can hide a private IPv4 address. The library does not
  // class them as 'unicast', so all of them are rejected.
  return address.match(GLOBAL_UNICAST) && address.range() === 'unicast';
}
