const MAILBOX = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~.-]+@[\p{L}\p{M}\p{N}.-]+$/u;

/**
 * Whether the text is one plain email address. A roster may hold `a@example.edu,b` or
 * `<a>b@example.edu`, which a mail server could read as some other recipient.
 */
export function isMailable(address: string): boolean {
  return MAILBOX.test(address);
}

/** Whether a host name or an IP address means this machine. */
export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}
