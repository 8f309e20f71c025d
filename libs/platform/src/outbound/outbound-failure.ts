export type OutboundFailureKind =
  /** No http or https URL, or one that holds credentials. */
  | 'bad-url'
  /** Plain http or a private address, and STEPMARK_OUTBOUND_ALLOW does not list the host. */
  | 'not-allowed'
  | 'unresolved'
  /** The connection was refused or broke, or its certificate is not trusted. */
  | 'unreachable'
  | 'timeout'
  | 'too-large'
  | 'cancelled';

/** A call that got no whole reply. Its message is safe to show to staff. */
export class OutboundFailure extends Error {
  constructor(
    readonly kind: OutboundFailureKind,
    message: string,
  ) {
    super(message);
  }
}
