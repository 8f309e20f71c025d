import { once } from 'node:events';
import { type IncomingMessage, createServer } from 'node:http';
import {
  type Address,
  type Database,
  METRICS_TYPE,
  type Metrics,
  type Teardown,
  listenOn,
} from '#platform';

/**
 * Serves `/health`, `/health/live` and `/metrics` for a worker, as the API does. Returns the URL.
 */
export function serveProbes(
  database: Database,
  metrics: Metrics,
  address: Address,
  teardown: Teardown,
): Promise<string> {
  const answer = async ({
    url,
    headers,
  }: IncomingMessage): Promise<[status: number, text?: string]> => {
    if (url === '/health/live') return [200];
    if (url === '/health') {
      const reason = await database.readiness.whyNotReady();
      return [reason ? 503 : 200, reason];
    }
    if (url !== '/metrics') return [404];
    return metrics.isAuthorised(headers.authorization) ? [200, await metrics.report()] : [401];
  };
  const server = createServer((request, response) => {
    answer(request).then(
      ([status, text]) => response.writeHead(status, { 'Content-Type': METRICS_TYPE }).end(text),
      () => response.writeHead(500).end(),
    );
  });
  teardown.add("the worker's probes", () => Promise.resolve(server.close().closeAllConnections()));
  return listenOn(address, server, () => once(server.listen(address), 'listening'));
}
