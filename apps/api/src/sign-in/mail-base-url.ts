import { isIPv6 } from 'node:net';
import type { FastifyRequest } from 'fastify';
import { type Address, type Settings, SettingsError, isLoopback } from '#platform';

/**
 * What a mailed link starts with. Unlike `request.baseUrl` it never comes from the Host header,
 * with which a stranger could have someone's link point at a site of their own.
 */
export function mailBaseUrl({ socket }: FastifyRequest, { publicUrl }: Settings): string {
  const { localAddress = '', localPort } = socket;
  return (
    publicUrl ?? `http://${isIPv6(localAddress) ? `[${localAddress}]` : localAddress}:${localPort}`
  );
}

/** The socket's own address will do only while Stepmark is tried out on one machine. */
export function assertMailHasBaseUrl({ mail, publicUrl }: Settings, { host }: Address): void {
  if (!mail || publicUrl || isLoopback(host)) return;
  throw new SettingsError('SMTP_URL needs STEPMARK_PUBLIC_URL too, for the links in the mail.');
}
