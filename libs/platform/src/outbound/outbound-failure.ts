export type OutboundFailureKind =
  /** The URL is not http or https, or it holds a user name or a password. */
  | 'bad-url'
  /** Plain http or a private address, and STEPMARK_OUTBOUND_ALLOW does not list the host. */
  | 'not-allowed'
  | 'unresolved'
  /** The connection was refused or broke, or its certificate is not trusted. */
  | 'unreachable'
  | 'timeout'
  | 'too-large'
  | 'cancelled';

/** A call that did not get a complete reply. Its message is safe to show to staff. */
export class OutboundFailure extends Error {
  constructor(
    readonly kind: OutboundFailureKind,
    message: string,
  ) {
    super(message);
  }
}
