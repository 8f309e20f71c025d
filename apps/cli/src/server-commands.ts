import { type Command, InvalidArgumentError } from 'commander';
import type { Address, ServiceLifecycle, Platform } from '#platform';

const DEFAULT_DATA_FOLDER = '.data';
const LOOPBACK = '127.0.0.1';

/** Starts the parts of one command, and returns what to say once they run. */
type Start = (platform: Platform, lifecycle: ServiceLifecycle) => Promise<string>;

export function addServerCommands(program: Command): void {
  withAddress(program.command('serve'))
    .description('run the API and a worker; without DATABASE_URL, their database too')
    .option(
      '--data <dir>',
      'the folder of the embedded database and the secret key',
      notEmpty,
      DEFAULT_DATA_FOLDER,
    )
    .action(({ data, ...address }: Address & { data: string }) =>
      run(apiAndWorker(address, data), data, { mayEmbed: true }),
    );

  withAddress(program.command('api'))
    .description('run the API alone, on DATABASE_URL')
    .option('--data <dir>', 'the folder of the secret key', notEmpty, DEFAULT_DATA_FOLDER)
    .action(({ data, ...address }: Address & { data: string }) => run(api(address), data));

  program
    .command('worker')
    .description('run a worker alone, on DATABASE_URL')
    .option('--data <dir>', 'the folder of the secret key', notEmpty, DEFAULT_DATA_FOLDER)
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

/**
 * An unset shell variable gives an empty value, as in `--host "$HOST"`. That must be an error, and
 * not mean "listen on every address" or "use the current folder".
 */
function notEmpty(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It must not be empty.');
}

// Nest is imported only from here on, so that the other commands start without it.

function api(address: Address): Start {
  return async (platform, { teardown }) => {
    const { startApi } = await import('../../api/src/start-api.js');
    const { startupMessage } = await import('../../api/src/startup-message.js');
    return startupMessage(await startApi(platform, address, teardown));
  };
}

function worker(probes?: Address): Start {
  return async (platform, { teardown }) => {
    const { startWorker } = await import('../../worker/src/start-worker.js');
    const url = await startWorker(platform, teardown, probes);
    const message = 'The Stepmark worker is running. Press Ctrl-C to stop.';
    return url ? `Its probes are running at ${url}\n${message}` : message;
  };
}

function apiAndWorker(address: Address, data: string): Start {
  return async (platform, lifecycle) => {
    const { startWorkerThread } = await import('../../worker/src/start-worker-thread.js');
    const starts = [
      startWorkerThread(platform, lifecycle, data),
      api(address)(platform, lifecycle),
    ] as const;
    // Wait for both even if one fails. The other must have registered its teardown steps before the
    // teardown runs.
    await Promise.allSettled(starts);
    const [, message] = await Promise.all(starts);
    return message;
  };
}

async function run(start: Start, data: string, { mayEmbed = false } = {}): Promise<never> {
  const { log, openPlatform, runService } = await import('#platform');
  const status = await runService(async (lifecycle) => {
    const platform = await openPlatform(lifecycle, mayEmbed ? data : undefined, data);
    log.level = platform.settings.logLevel;
    console.log(await start(platform, lifecycle));
  });
  // Exit explicitly. A part that failed to stop has already been reported, and must not keep the
  // process alive.
  process.exit(status);
}
