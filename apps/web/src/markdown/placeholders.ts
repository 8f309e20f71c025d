export type Values = Readonly<Record<string, string>>;

/** This must match the server's, in libs/courses/src/words. */
export const PLACEHOLDER = /\{\{ *([A-Za-z][\w.-]{0,60}) *\}\}/g;

export function namesIn(markdown: string): string[] {
  return Array.from(markdown.matchAll(PLACEHOLDER), ([, name = '']) => name);
}

/** Puts each value in the place of its name. A name without a value stays as it was typed. */
export function place(text: string, values: Values, write = (value: string) => value): string {
  return text.replace(PLACEHOLDER, (source, name: string) =>
    Object.hasOwn(values, name) ? write(values[name] ?? '') : source,
  );
}
