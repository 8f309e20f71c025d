/**
 * Metadata that gives an enum and each of its values the words for a form. A `oneOf` of titled
 * constants is how JSON Schema says that.
 */
export function titled(
  title: string,
  choices: Record<string, string>,
): { title: string; oneOf: { const: string; title: string }[] } {
  const oneOf = Object.entries(choices).map(([value, words]) => ({ const: value, title: words }));
  return { title, oneOf };
}
