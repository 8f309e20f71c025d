export interface Reply<Body> {
  status: number;
  headers: Headers;
  text: string;
  /** The parsed JSON, if the reply is JSON. */
  body: Body;
}

export interface ProblemDetails {
  status: number;
  code: string;
  detail: string;
  issues?: { row?: number; column?: string; path?: string; code: string; message: string }[];
}

/** Calls the API with one token. Text, bytes and forms are sent as they are; the rest as JSON. */
export class Client {
  constructor(
    readonly url: string,
    readonly token?: string,
  ) {}

  get<Body = ProblemDetails>(path: string): Promise<Reply<Body>> {
    return this.send('GET', path);
  }

  post<Body = ProblemDetails>(
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Reply<Body>> {
    return this.send('POST', path, body, headers);
  }

  /** The body of a reply that must be a success. */
  async ok<Body>(method: string, path: string, body?: unknown): Promise<Body> {
    const reply = await this.send<Body>(method, path, body);
    if (reply.status >= 300) throw new Error(`${method} ${path}: ${reply.status} ${reply.text}`);
    return reply.body;
  }

  /** Every item of a list, over all its pages. */
  async all<Item>(path: string): Promise<Item[]> {
    const items: Item[] = [];
    for (let pagePath = path; ;) {
      const page = await this.ok<{ items: Item[]; next: string | null }>('GET', pagePath);
      items.push(...page.items);
      if (page.next === null) return items;
      pagePath = `${path}${path.includes('?') ? '&' : '?'}cursor=${page.next}`;
    }
  }

  async send<Body = ProblemDetails>(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Reply<Body>> {
    const isRaw = typeof body === 'string' || ArrayBuffer.isView(body) || body instanceof FormData;
    const isJson = body !== undefined && !isRaw;
    const prefix = /^\/(lti\/|health|metrics)/.test(path) ? '' : '/api/v1';
    const response = await fetch(`${this.url}${prefix}${path}`, {
      method,
      headers: {
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : (body as RequestInit['body']),
    });
    const text = await response.text();
    const parsed: unknown =
      response.headers.get('content-type')?.includes('json') && JSON.parse(text);
    return { status: response.status, headers: response.headers, text, body: parsed as Body };
  }
}
