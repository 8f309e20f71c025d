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
/**
 * SQLSTATE codes for a failed connection (08), exhausted resources (53), a server that is starting
 * or stopping (57P), and a server that has become a read-only standby (25006).
 */
const UNAVAILABLE_STATE = /^(08|53|57P|25006)/;
/** Node's network errors. Prisma translates some of them, and passes the others on unchanged. */
const NETWORK_CODE =
  /^(ECONN(REFUSED|RESET|ABORTED)|EPIPE|ETIMEDOUT|E(HOST|NET)(UNREACH|DOWN)|EAI_AGAIN)$/;
/** These errors have no code that tells them apart, so they are recognised by their message. */
const LOST_CONNECTION_TEXT =
  /Connection terminated|timeout exceeded when trying to connect|is not queryable|not currently accepting connections|Unable to start a transaction/;

/** Finds the driver's error. Prisma wraps it for most queries, but not when a commit fails. */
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

/** Whether the database was unreachable or overloaded, so that the same query may succeed later. */
export function isUnavailable(error: unknown): boolean {
  const { kind = '', originalCode = '' } = driverFailure(error);
  return (
    LOST_CONNECTION_KINDS.has(kind) ||
    UNAVAILABLE_STATE.test(originalCode) ||
    NETWORK_CODE.test(String(errorCode(error))) ||
    (error instanceof Error && LOST_CONNECTION_TEXT.test(error.message))
  );
}
