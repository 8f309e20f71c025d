import { log, openPlatform, runAsThread } from '#platform';
import { startWorker } from './start-worker.js';

const [keyFolder] = process.argv.slice(2);

await runAsThread(async (lifetime) => {
  const platform = await openPlatform(lifetime, undefined, keyFolder);
  log.level = platform.settings.logLevel;
  await startWorker(platform, lifetime.teardown);
});
