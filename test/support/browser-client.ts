import { Client, type ProblemDetails, type Reply } from './client.js';

export const PASSWORD = 'correct horse battery';

export const tokenOf = (link: string) => new URL(link).hash.slice(1);

/** Calls the API as a page does: with the session cookie, and its CSRF token. */
export class BrowserClient extends Client {
  cookie = '';
  csrfToken = '';

  static async following(link: string, given: object = {}): Promise<BrowserClient> {
    const browser = new BrowserClient(new URL(link).origin);
    await browser.ok('POST', '/links/redeem', { token: tokenOf(link), ...given });
    return browser;
  }

  override async send<Body = ProblemDetails>(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Reply<Body>> {
    const own = { cookie: this.cookie, 'x-csrf-token': this.csrfToken };
    const reply = await super.send<Body>(method, path, body, { ...own, ...headers });
    const cookie = reply.headers.getSetCookie().at(-1);
    if (cookie) {
      this.cookie = cookie.split(';')[0] ?? '';
      this.csrfToken = (reply.body as { csrfToken?: string } | undefined)?.csrfToken ?? '';
    }
    return reply;
  }
}
