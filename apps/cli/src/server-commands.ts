import { type Command, InvalidArgumentError } from 'commander';
import type { Address } from '#platform';

const DATA = '.data';
const LOOPBACK = '127.0.0.1';

interface Parts {
  /** Where to serve the API. Unset: no API. */
  address?: Address;
  hasWorker: boolean;
  /** Where a worker without the API serves its health and metrics. */
  probes?: Address;
  /** Whether it runs a database of its own when DATABASE_URL is unset. */
  mayEmbed?: boolean;
  data: string;
}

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
      run({ address, hasWorker: true, mayEmbed: true, data }),
    );

  withAddress(program.command('api'))
    .description('run the API alone, on DATABASE_URL')
    .option('--data <dir>', 'the folder of the secret key', notEmpty, DATA)
    .action(({ data, ...address }: Address & { data: string }) =>
      run({ address, hasWorker: false, data }),
    );

  program
    .command('worker')
    .description('run a worker alone, on DATABASE_URL')
    .option('--data <dir>', 'the folder of the secret key', notEmpty, DATA)
    .option('--port <port>', 'serve /health and /metrics on this port', parsePort)
    .option('--host <host>', 'the address to serve them on', notEmpty, LOOPBACK)
    .action(({ data, host, port }: { data: string; host: string; port?: number }) =>
      run({ hasWorker: true, data, probes: port === undefined ? undefined : { host, port } }),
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

// Nest is imported only here, so that the other commands start without it.
async function run({ address, hasWorker, probes, mayEmbed, data }: Parts): Promise<never> {
  const { log, openPlatform, runService } = await import('#platform');
  const status = await runService(async (lifetime) => {
    const platform = await openPlatform(lifetime, mayEmbed ? data : undefined, data);
    log.level = platform.settings.logLevel;
    let greeting = 'The Stepmark worker is running. Press Ctrl-C to stop.';
    if (address) {
      const { startApi } = await import('../../api/src/start-api.js');
      const { greet } = await import('../../api/src/greeting.js');
      greeting = greet(await startApi(platform, address, lifetime.teardown));
    }
    if (hasWorker) {
      const { startWorker } = await import('../../worker/src/start-worker.js');
      const url = await startWorker(platform, lifetime.teardown, probes);
      if (url) greeting = `Its probes are running at ${url}\n${greeting}`;
    }
    console.log(greeting);
  });
  // A part that would not stop has been reported, and must not keep the process alive.
  process.exit(status);
}
