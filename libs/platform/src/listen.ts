import { type AddressInfo, type Server, isIPv6 } from 'node:net';
import { StartupError, errorCode, errorMessage } from './errors.js';

export interface Address {
  host: string;
  port: number;
}

/** Returns the URL to reach the server at. The system chooses its port if that is given as 0. */
export async function listenOn(
  { host, port }: Address,
  server: Server,
  listen: () => Promise<unknown>,
): Promise<string> {
  try {
    await listen();
  } catch (error) {
    throw new StartupError(
      errorCode(error) === 'EADDRINUSE'
        ? `Port ${port} is in use. Stop what is using it, or choose another with --port.`
        : `Cannot listen on ${host}, port ${port}: ${errorMessage(error)}`,
    );
  }
  return `http://${hostForUrl(host)}:${(server.address() as AddressInfo).port}`;
}

function hostForUrl(host: string): string {
  if (host === '0.0.0.0' || host === '::') return 'localhost';
  return isIPv6(host) ? `[${host}]` : host;
}
