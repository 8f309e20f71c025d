import { Agent, request } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';

const agent = new Agent({ keepAlive: true, scheduling: 'fifo', maxSockets: 256 });

/** Rejects unless the reply has a status that the request expects. */
export function send(url, { method = 'GET', path, token, body, status = 200 }) {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  return new Promise((resolve, reject) => {
    request(url + path, { method, headers, agent }, (reply) => {
      if (![status].flat().includes(reply.statusCode))
        reject(new Error(`${path} gave ${reply.statusCode}.`));
      reply.resume().on('end', resolve);
    })
      .on('error', reject)
      .end(body);
  });
}

/** Requests a second, with each connection sending its next as soon as it has a reply. */
export async function throughput(url, next, { connections, seconds }) {
  const start = performance.now();
  let done = 0;
  const connection = async () => {
    for (; performance.now() - start < seconds * 1000; done++) await send(url, next());
  };
  await Promise.all(Array.from({ length: connections }, connection));
  return (done * 1000) / (performance.now() - start);
}

/** Sends on a fixed schedule, whatever the replies do. Each latency runs from when it was due. */
export async function latencies(url, next, { perSecond, until }) {
  const start = performance.now();
  const replies = [];
  let failure;
  while (!failure && !until(performance.now() - start)) {
    const due = start + (replies.length * 1000) / perSecond;
    if (due > performance.now()) await delay(due - performance.now());
    replies.push(
      send(url, next()).then(
        () => performance.now() - due,
        (error) => (failure = error),
      ),
    );
  }
  const times = await Promise.all(replies);
  if (failure) throw failure;
  return times;
}
