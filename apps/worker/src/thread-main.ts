import { log, openPlatform, runAsThread } from '#platform';
import { startWorker } from './start-worker.js';

const [keyFolder] = process.argv.slice(2);

await runAsThread(async (lifecycle) => {
  const platform = await openPlatform(lifecycle, undefined, keyFolder);
  log.level = platform.settings.logLevel;
  await startWorker(platform, lifecycle.teardown);
});
