import pg from 'pg';
import { errorCode } from '../errors.js';
import { Prisma } from '../generated/client.js';

interface DriverFailure {
  kind?: string;
  originalCode?: string;
}

const LOST_CONNECTION_KINDS = new Set([
  'ConnectionClosed',
  'DatabaseNotReachable',
  'SocketTimeout',
  'TooManyConnections',
]);
/** Connection failures, exhausted resources, a server that starts or stops, or has become a standby. */
const UNAVAILABLE_STATE = /^(08|53|57P|25006)/;
/** Prisma names some of these, and passes the others on as they are. */
const NETWORK_CODE =
  /^(ECONN(REFUSED|RESET|ABORTED)|EPIPE|ETIMEDOUT|E(HOST|NET)(UNREACH|DOWN)|EAI_AGAIN)$/;
/** These have no code, or none of their own. */
const LOST_CONNECTION_TEXT =
  /Connection terminated|timeout exceeded when trying to connect|is not queryable|not currently accepting connections|Unable to start a transaction/;

/** Prisma wraps the driver's error for most queries, and passes it on bare at a commit. */
function driverFailure(error: unknown): DriverFailure {
  if (error instanceof pg.DatabaseError && !error.cause) return { originalCode: error.code };
  const isWrapped = error instanceof Prisma.PrismaClientKnownRequestError;
  const driverError = isWrapped ? error.meta?.driverAdapterError : error;
  return (driverError as { cause?: DriverFailure } | null | undefined)?.cause ?? {};
}

/** Whether a query, Prisma's own or raw, broke a unique index. */
export function isDuplicate(error: unknown): boolean {
  return errorCode(error) === 'P2002' || driverFailure(error).kind === 'UniqueConstraintViolation';
}

/** Whether the database was away or full, so that the same query may well succeed later. */
export function isUnavailable(error: unknown): boolean {
  const { kind = '', originalCode = '' } = driverFailure(error);
  return (
    LOST_CONNECTION_KINDS.has(kind) ||
    UNAVAILABLE_STATE.test(originalCode) ||
    NETWORK_CODE.test(String(errorCode(error))) ||
    (error instanceof Error && LOST_CONNECTION_TEXT.test(error.message))
  );
}
