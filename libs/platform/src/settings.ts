import * as z from 'zod';
import { SettingsError } from './errors.js';
import { LOG_LEVELS } from './monitoring/log.js';
import { optional, url } from './setting-schemas.js';
import {
  type CampusSettings,
  type MailSettings,
  SIGN_IN_VARIABLES,
  signInSettings,
  unmetSignInNeeds,
} from './sign-in-settings.js';

const DEFAULT_RATE_LIMIT = 1200;

/** The settings that every process reads from its environment. */
export class Settings {
  declare readonly databaseUrl?: string;
  declare readonly redisUrl?: string;
  declare readonly publicUrl?: string;
  declare readonly adminToken?: string;
  declare readonly metricsToken?: string;
  declare readonly logLevel: (typeof LOG_LEVELS)[number];
  /** How many requests a student may make in a minute. 0 means no limit. */
  declare readonly rateLimit: number;
  /** How many threads, its own included, a worker computes on for a large class. */
  declare readonly workerThreads?: number;
  /**
   * The key that encrypts the secrets in the database. If unset, a file in the data folder holds
   * it.
   */
  declare readonly secretKey?: string;
  /** Hosts that outgoing calls may reach although they are private or plain http. */
  declare readonly outboundAllow: readonly string[];
  /** Unset: links are passed on by hand. */
  declare readonly mail?: MailSettings;
  /** Unset: there is no campus sign-in. */
  declare readonly campus?: CampusSettings;
}

/** Whether the text is just a host name or an IP address, with or without a port. */
function isHost(text: string): boolean {
  return /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/.test(text) && URL.canParse(`http://${text}`);
}

const hostListSchema = z
  .string()
  .default('')
  .transform((list) =>
    list
      .split(',')
      .map((host) => host.trim().toLowerCase())
      .filter(Boolean),
  )
  .refine(
    (hosts) => hosts.every(isHost),
    'must be hosts separated by commas, such as lms.example.edu,localhost:8080',
  );

const tokenSchema = z
  .string()
  .min(32, 'must have 32 characters or more')
  .regex(/^[!-~]+$/, 'must be printable ASCII without spaces, to fit in a header');

const environmentSchema = z.object({
  DATABASE_URL: optional(
    url(/^postgres(ql)?$/, 'postgres://user:password@host:5432/database').refine(
      (value) => (new URL(value).searchParams.get('schema') ?? 'public') === 'public',
      'must not name a schema other than public',
    ),
  ),
  REDIS_URL: optional(url(/^rediss?$/, 'redis://host:6379')),
  STEPMARK_PUBLIC_URL: optional(url(/^https?$/, 'https://stepmark.example.edu')),
  STEPMARK_ADMIN_TOKEN: optional(tokenSchema),
  STEPMARK_METRICS_TOKEN: optional(tokenSchema),
  STEPMARK_LOG_LEVEL: optional(z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`)),
  STEPMARK_RATE_LIMIT: optional(
    z.string().regex(/^\d{1,9}$/, 'must be a whole number, or 0 for no limit'),
  ),
  STEPMARK_WORKER_THREADS: optional(
    z.string().regex(/^[1-8]$/, 'must be a whole number from 1 to 8'),
  ),
  STEPMARK_SECRET_KEY: optional(z.string().trim().min(32, 'must have 32 characters or more')),
  STEPMARK_OUTBOUND_ALLOW: hostListSchema,
  ...SIGN_IN_VARIABLES,
});

/** Reports every bad setting at once, and never its value, which may be a secret. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const { data, error } = environmentSchema.safeParse(environment);
  const lines = [
    ...(error?.issues ?? []).map(({ path, message }) => `${path.join('.')} ${message}.`),
    ...unmetSignInNeeds(environment),
  ];
  if (error || lines.length > 0) throw new SettingsError(lines.join('\n'));
  return {
    databaseUrl: data.DATABASE_URL,
    redisUrl: data.REDIS_URL,
    publicUrl: data.STEPMARK_PUBLIC_URL?.replace(/\/+$/, ''),
    adminToken: data.STEPMARK_ADMIN_TOKEN,
    metricsToken: data.STEPMARK_METRICS_TOKEN,
    logLevel: data.STEPMARK_LOG_LEVEL ?? 'warn',
    rateLimit: Number(data.STEPMARK_RATE_LIMIT ?? DEFAULT_RATE_LIMIT),
    workerThreads: data.STEPMARK_WORKER_THREADS ? Number(data.STEPMARK_WORKER_THREADS) : undefined,
    secretKey: data.STEPMARK_SECRET_KEY,
    outboundAllow: data.STEPMARK_OUTBOUND_ALLOW,
    ...signInSettings(data),
  };
}
