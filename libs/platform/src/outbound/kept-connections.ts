import http from 'node:http';
import https from 'node:https';

/** Many servers close a connection that has been idle for five seconds, so we let go of it sooner. */
const AGENT_OPTIONS = { keepAlive: true, timeout: 4_000 };

interface KeptOptions extends https.RequestOptions {
  checkedAddresses?: string;
}

/** An agent shares a connection between the requests to which it gives the same name. */
function byAddresses(agent: http.Agent): http.Agent {
  const nameOfHost = agent.getName.bind(agent);
  agent.getName = (options?: KeptOptions) => `${nameOfHost(options)}:${options?.checkedAddresses}`;
  return agent;
}

const plain = byAddresses(new http.Agent(AGENT_OPTIONS));
const secure = byAddresses(new https.Agent(AGENT_OPTIONS));

/**
 * The options that let a request use the connection of an earlier one. Both must have had the same
 * addresses checked, so that a kept connection never leads anywhere else.
 */
export function keptConnections(url: URL, addresses: readonly string[]): KeptOptions {
  return {
    agent: url.protocol === 'https:' ? secure : plain,
    checkedAddresses: addresses.toSorted().join(),
  };
}
