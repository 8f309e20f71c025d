/** Reads a column of JSON text that Stepmark itself wrote, and so knows the type of. */
export function parseStoredJson<Document>(text: string): Document {
  return JSON.parse(text) as Document;
}
