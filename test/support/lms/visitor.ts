import { parse } from 'cookie';

/** Where a visit has come to rest: on a page, or at the web app with a session. */
export interface Stop {
  url: string;
  status: number;
  html: string;
  /** The page's words. */
  text: string;
  session?: string;
}

function unescape(text: string): string {
  return text.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

export function attribute({ html }: Stop, name: string): string {
  return unescape(new RegExp(`\\s${name}="([^"]*)"`).exec(html)?.[1] ?? '');
}

export function hiddenFields({ html }: Stop): Record<string, string> {
  const inputs = html.matchAll(/type="hidden" name="([^"]*)" value="([^"]*)"/g);
  return Object.fromEntries([...inputs].map(([, name, value]) => [name, unescape(value)]));
}

/** As much of a browser as a launch needs: cookies, redirects, and forms that post themselves. */
export class Visitor {
  readonly cookies = new Map<string, string>();
  /** It stops before it posts a form to an address that ends like this. */
  stopsBefore?: string;

  submit(page: Stop, fields: Record<string, string> = {}, headers = {}): Promise<Stop> {
    const action = new URL(attribute(page, 'action'), page.url).href;
    return this.go(action, { ...hiddenFields(page), ...fields }, headers);
  }

  async go(url: string, fields?: Record<string, string>, headers = {}): Promise<Stop> {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url, {
      ...(fields && { method: 'POST', body: new URLSearchParams(fields) }),
      headers: { cookie, ...headers },
      redirect: 'manual',
    });
    for (const line of response.headers.getSetCookie()) {
      const [[name, value = '']] = Object.entries(parse(line));
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const html = await response.text();
    const words = html.replace(/<(script|style)[^]*?<\/\1>|<[^>]*>/g, ' ').replace(/\s+/g, ' ');
    const page = { url, status: response.status, html, text: unescape(words) };

    const [next, session] = response.headers.get('location')?.split('#session=') ?? [];
    if (session) return { ...page, url: next, session };
    if (next) return this.go(next, undefined, headers);
    // It has no window to keep a value in, as in Canvas's mobile apps.
    if (attribute(page, 'data-fallback')) return this.go(attribute(page, 'data-fallback'));
    const isStopped = this.stopsBefore && attribute(page, 'action').endsWith(this.stopsBefore);
    return html.includes('forms[0].submit()') && !isStopped ? this.submit(page) : page;
  }
}
