import { type Command, InvalidArgumentError } from 'commander';
import type { Address, Lifetime, Platform } from '#platform';

const DATA = '.data';
const LOOPBACK = '127.0.0.1';

/** Starts the parts of one command, and returns what to say once they run. */
type Start = (platform: Platform, lifetime: Lifetime) => Promise<string>;

export function addServerCommands(program: Command): void {
  withAddress(program.command('serve'))
    .description('run the API and a worker; without DATABASE_URL, their database too')
    .option(
      '--data <dir>',
      'the folder of the embedded database and the secret key',
      notEmpty,
      DATA,
    )
    .action(({ data, ...address }: Address & { data: string }) =>
      run(apiAndWorker(address, data), data, { mayEmbed: true }),
    );

  withAddress(program.command('api'))
    .description('run the API alone, on DATABASE_URL')
    .option('--data <dir>', 'the folder of the secret key', notEmpty, DATA)
    .action(({ data, ...address }: Address & { data: string }) => run(api(address), data));

  program
    .command('worker')
    .description('run a worker alone, on DATABASE_URL')
    .option('--data <dir>', 'the folder of the secret key', notEmpty, DATA)
    .option('--port <port>', 'serve /health and /metrics on this port', parsePort)
    .option('--host <host>', 'the address to serve them on', notEmpty, LOOPBACK)
    .action(({ data, host, port }: { data: string; host: string; port?: number }) =>
      run(worker(port === undefined ? undefined : { host, port }), data),
    );
}

function withAddress(command: Command): Command {
  return command
    .option('--port <port>', 'the port to listen on; 0 takes a free one', parsePort, 3000)
    .option('--host <host>', 'the address to listen on', notEmpty, LOOPBACK);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

/** An unset shell variable must not come to mean every address, or the current folder. */
function notEmpty(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It must not be empty.');
}

// Nest is imported only from here on, so that the other commands start without it.

function api(address: Address): Start {
  return async (platform, { teardown }) => {
    const { startApi } = await import('../../api/src/start-api.js');
    const { greet } = await import('../../api/src/greeting.js');
    return greet(await startApi(platform, address, teardown));
  };
}

function worker(probes?: Address): Start {
  return async (platform, { teardown }) => {
    const { startWorker } = await import('../../worker/src/start-worker.js');
    const url = await startWorker(platform, teardown, probes);
    const greeting = 'The Stepmark worker is running. Press Ctrl-C to stop.';
    return url ? `Its probes are running at ${url}\n${greeting}` : greeting;
  };
}

function apiAndWorker(address: Address, data: string): Start {
  return async (platform, lifetime) => {
    const { startWorkerThread } = await import('../../worker/src/start-worker-thread.js');
    const starts = [
      startWorkerThread(platform, lifetime, data),
      api(address)(platform, lifetime),
    ] as const;
    // If one fails, the other must have said how it stops before the teardown begins.
    await Promise.allSettled(starts);
    const [, greeting] = await Promise.all(starts);
    return greeting;
  };
}

async function run(start: Start, data: string, { mayEmbed = false } = {}): Promise<never> {
  const { log, openPlatform, runService } = await import('#platform');
  const status = await runService(async (lifetime) => {
    const platform = await openPlatform(lifetime, mayEmbed ? data : undefined, data);
    log.level = platform.settings.logLevel;
    console.log(await start(platform, lifetime));
  });
  // A part that would not stop has been reported, and must not keep the process alive.
  process.exit(status);
}
