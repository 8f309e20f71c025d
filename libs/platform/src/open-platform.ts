import { Heartbeat } from './database/heartbeat.js';
import { openDatabase } from './database/open-database.js';
import { startEmbeddedDatabase } from './embedded/embedded-database.js';
import { SettingsError } from './errors.js';
import type { Platform } from './platform.module.js';
import { queueOnPostgres, queueOnRedis } from './queue/queue-backend.js';
import { migrateQueue } from './queue/queue-schema.js';
import type { ServiceLifecycle } from './run-service.js';
import { keySource } from './secrets/key-source.js';
import { SecretBox } from './secrets/secret-box.js';
import { readSettings } from './settings.js';

/**
 * Opens the database and the queue. Without DATABASE_URL, Postgres is run in `dataFolder`. Without
 * STEPMARK_SECRET_KEY, the key is kept in `keyFolder`.
 */
export async function openPlatform(
  lifecycle: ServiceLifecycle,
  dataFolder?: string,
  keyFolder = dataFolder ?? '.data',
): Promise<Platform> {
  const settings = readSettings(process.env);
  const url = settings.databaseUrl ?? (await embeddedUrl(lifecycle, dataFolder));
  const heartbeat = new Heartbeat(url);
  lifecycle.teardown.add('the heartbeat', () => Promise.resolve(heartbeat.stop()));
  const database = await openDatabase(
    url,
    heartbeat.Client,
    settings.redisUrl ? undefined : migrateQueue,
  );
  lifecycle.teardown.add('the connections to the database', () => database.$disconnect());
  const secrets = new SecretBox(database, keySource(settings.secretKey, keyFolder));
  await secrets.warnIfKeyIsWrong();
  return {
    settings,
    databaseUrl: url,
    database,
    secrets,
    queueOptions: settings.redisUrl
      ? await queueOnRedis(settings.redisUrl)
      : queueOnPostgres(url, heartbeat.Client, lifecycle.teardown),
  };
}

async function embeddedUrl(
  { teardown, abort }: ServiceLifecycle,
  dataFolder?: string,
): Promise<string> {
  if (dataFolder === undefined) {
    throw new SettingsError(
      'DATABASE_URL must be set: the API and the workers share one Postgres. To run without one, use "stepmark serve".',
    );
  }
  const { url, ended } = await startEmbeddedDatabase(dataFolder, teardown);
  void ended.then((reason) =>
    abort(`The database stopped, and cannot be started again.\n${reason}`),
  );
  return url;
}
