/**
 * Adds to a URL's path and query. It keeps the existing query, because Moodle's URLs depend on
 * theirs.
 */
export function extendUrl(url: string, path: string, query: Record<string, string> = {}): string {
  const extended = new URL(url);
  if (path) extended.pathname = `${extended.pathname.replace(/\/$/, '')}/${path}`;
  for (const [name, value] of Object.entries(query)) extended.searchParams.set(name, value);
  return extended.href;
}

/**
 * Finds the next page in a `Link` header. It is lenient, because Moodle's headers have curly
 * quotes, and `&amp;` in their URLs.
 */
export function nextLink(header: string | string[] | undefined, base: string): URL | undefined {
  for (const [, target = '', parameters = ''] of String(header).matchAll(/<([^<>]*)>([^<]*)/g)) {
    const relations = /\brel\s*=([^;,]*)/i.exec(parameters)?.[1] ?? '';
    if (/(?<![\w-])next(?![\w-])/i.test(relations)) {
      return new URL(target.replaceAll('&amp;', '&'), base);
    }
  }
  return undefined;
}

/** Whether two URLs are of one grade column. One Canvas may answer under several host names. */
export function isSameColumn(one: string | null, other: string | null | undefined): boolean {
  if (!one || !other) return false;
  const [a, b] = [new URL(one), new URL(other)];
  return a.pathname === b.pathname && a.search === b.search;
}
