import type { NodemailerError, Transporter } from 'nodemailer';
import { type MailSettings, SECOND, errorMessage, isLoopback } from '#platform';

const TIMEOUT_MS = 20 * SECOND;
const MAX_QUOTED_LENGTH = 300;

export interface Letter {
  to: { name: string; address: string };
  subject: string;
  text: string;
}

export interface SendFailure {
  /** Whether another try would be refused too. */
  isFinal: boolean;
  /** For staff. It leaves out the mail server's address and the account used there. */
  problem: string;
  /** For the log. */
  cause: string;
}

export class SmtpClient {
  private transport?: Promise<Transporter>;

  constructor(private readonly settings: MailSettings) {}

  /** Returns undefined once the mail server has taken the letter. */
  async send(letter: Letter): Promise<SendFailure | undefined> {
    const transport = await (this.transport ??= createTransport(this.settings.url));
    try {
      // The header keeps out-of-office replies, which may quote the link, from coming back.
      const headers = { 'Auto-Submitted': 'auto-generated', 'X-Auto-Response-Suppress': 'All' };
      await transport.sendMail({ ...letter, from: this.settings.from, headers });
      return undefined;
    } catch (error) {
      return describeFailure(error as NodemailerError);
    }
  }
}

async function createTransport(url: string): Promise<Transporter> {
  const nodemailer = await import('nodemailer');
  const { hostname, username } = new URL(url);
  // Options in the URL's query take precedence over these.
  return nodemailer.createTransport({
    url,
    // A password never crosses a network in the clear. A relay on this machine seldom has a
    // certificate for "localhost", and needs none.
    requireTLS: username !== '' && !isLoopback(hostname),
    ...(isLoopback(hostname) && { tls: { rejectUnauthorized: false } }),
    dnsTimeout: TIMEOUT_MS,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
}

/**
 * Only a refusal of this recipient or this message is final. A wrong password or sender is the
 * operator's to mend, and the mail then goes out on a later try.
 */
function describeFailure(error: NodemailerError): SendFailure {
  const { command, response = '', responseCode = 0, code } = error;
  const cause = withoutSecrets(errorMessage(error));
  if (responseCode > 0 && (command === 'RCPT TO' || command === 'DATA')) {
    const said = withoutSecrets(errorMessage(response)).slice(0, MAX_QUOTED_LENGTH);
    return { isFinal: responseCode >= 500, problem: `The mail server said: ${said}`, cause };
  }
  const what =
    code === 'EAUTH' || responseCode >= 500
      ? 'does not accept mail from Stepmark'
      : 'could not be reached';
  const problem = `The mail server ${what}. Stepmark’s log has the cause.`;
  return { isFinal: false, problem, cause };
}

/** A spam filter may quote the link that it dislikes. */
function withoutSecrets(text: string): string {
  return text.replace(/stl_[\w-]+/g, '…');
}
