import createClient from 'openapi-fetch';
import { ApiError, noConnection } from './api-error';
import { withCredentials } from './credentials';
import type { Schemas, paths } from './types';

/**
 * The path that Stepmark is served under, such as "/homework". It is empty at the root of a host.
 */
export const BASE_PATH = new URL(document.baseURI).pathname.replace(/\/$/, '');

/** Fired on `window` when the server no longer takes this page's session. */
export const SESSION_ENDED_EVENT = 'stepmark-session-refused';

async function send(request: Request): Promise<Response> {
  const response = await fetch(withCredentials(request)).catch((error: unknown) => {
    throw request.signal.aborted ? error : noConnection();
  });
  if (response.ok) return response;
  const details = (await response.json().catch(() => ({}))) as Partial<Schemas['ProblemDetails']>;
  if (['no-token', 'bad-token', 'bad-csrf-token'].includes(details.code ?? '')) {
    window.dispatchEvent(new Event(SESSION_ENDED_EVENT));
    details.detail = 'Your sign-in has ended. Sign in, and try again.';
  }
  throw new ApiError(response.status, details);
}

/** The typed client of the API. A call that fails throws an `ApiError`. */
export const api = createClient<paths>({
  baseUrl: `${location.origin}${BASE_PATH}/api/v1`,
  fetch: send,
});

export async function dataOf<Data>(call: Promise<{ data?: Data }>): Promise<Data> {
  return (await call).data as Data;
}

interface Page<Item> {
  items: Item[];
  next: string | null;
}

/** Fetches every page of a paged list, and returns all of its items. */
export async function fetchAllPages<Item>(
  call: (query: { cursor?: string; limit: number }) => Promise<{ data?: Page<Item> }>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (let cursor: string | undefined; ;) {
    const page = await dataOf(call({ cursor, limit: 1000 }));
    items.push(...page.items);
    if (page.next === null) return items;
    cursor = page.next;
  }
}

/** The options that make a call send a file or pasted text unchanged, instead of as JSON. */
export function asFile(content: Blob | string): { body: string; bodySerializer: () => Blob } {
  return { body: '', bodySerializer: () => new Blob([content]) };
}

/** Saves the reply of a call made with `parseAs: 'blob'`, under the name that the server gives. */
export async function saveFile(
  call: Promise<{ data?: unknown; response: Response }>,
): Promise<void> {
  const { data, response } = await call;
  const disposition = response.headers.get('Content-Disposition') ?? '';
  const name = /filename\*=UTF-8''(\S+)/.exec(disposition) ?? /filename="(.+?)"/.exec(disposition);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(data as Blob);
  link.download = decodeURIComponent(name?.[1] ?? 'download');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
