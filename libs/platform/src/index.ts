export { isLoopback, isMailable } from './addresses.js';
export * from './backup/index.js';
export { Batcher } from './database/batcher.js';
export { AWAITS_SCORE } from './database/awaits-score.js';
export { Database, type Transaction } from './database/database.js';
export { parseStoredJson } from './database/documents.js';
export { isDuplicate, isUnavailable } from './database/failures.js';
export { rowsAsJson } from './database/rows-as-json.js';
export { sha256, sha256InSteps } from './digest.js';
export { startEmbeddedDatabase } from './embedded/embedded-database.js';
export * from './errors.js';
export {
  AccountRole,
  DeliveryStatus,
  LinkPurpose,
  MailPurpose,
  MailStatus,
  type Marking,
  Prisma,
  RegradeStatus,
  Role,
  Scoring,
  SetStatus,
  CorrectionStatus,
  HelpLevel,
  type TokenKind,
  WebhookStop,
} from './generated/client.js';
export type {
  Account,
  Batch,
  Correction,
  Extension,
  Mail,
  Member as MemberRow,
  ProblemSet,
  Regrade,
  SetProblem,
  Variant as VariantRow,
  WebhookDelivery,
  WebhookEndpoint,
  WebhookInbox,
} from './generated/client.js';
export { yieldToEventLoop } from './yield-to-event-loop.js';
export { findInSteps, mapInSteps } from './in-steps.js';
export * from './input-schemas.js';
export { type Address, listenOn } from './listen.js';
export { log } from './monitoring/log.js';
export { METRICS_TYPE, Metrics, recordJob, requestSeconds } from './monitoring/metrics.js';
export { openPlatform } from './open-platform.js';
export { OutboundClient } from './outbound/outbound-client.js';
export { OutboundFailure } from './outbound/outbound-failure.js';
export type { OutboundResponse } from './outbound/send-request.js';
export { retryAfterMs } from './outbound/retry-after.js';
export { packagePath, packageVersion } from './package.js';
export * from './paging.js';
export { NEST_OPTIONS, type Platform, PlatformModule } from './platform.module.js';
export { JobQueue } from './queue/job-queue.js';
export { throttledWarning } from './queue/throttled-warning.js';
export { type ServiceLifecycle, runService } from './run-service.js';
export { SecretBox, SecretKeyError } from './secrets/secret-box.js';
export { runAsThread, startThread } from './service-thread.js';
export { Settings } from './settings.js';
export { settlesWithin } from './settles-within.js';
export type { CampusSettings, MailSettings } from './sign-in-settings.js';
export { Teardown } from './teardown.js';
export { collectGarbageIfMuch } from './threads/collect-garbage.js';
export {
  HUGE_BYTES,
  freeBytes,
  freePiece,
  giveAway,
  hugeWork,
  takeRoomFor,
} from './threads/large-bytes.js';
export { type ComputeSome, JobThreads, oneByOne } from './threads/job-threads.js';
export { Quota } from './threads/quota.js';
export { type Runner, ThreadPool, runHere } from './threads/thread-pool.js';
export type { FreeInput, JsonBytes, JsonText, Work } from './threads/work.js';
export * from './time.js';
