const [QUOTE, BACKSLASH, COMMA, COLON] = Buffer.from('"\\,:');
const DEPTH_CHANGE = new Int8Array(256);
for (const byte of Buffer.from('[{')) DEPTH_CHANGE[byte] = 1;
for (const byte of Buffer.from(']}')) DEPTH_CHANGE[byte] = -1;

type JsonBytes<Value> = Uint8Array & { readonly parsed?: Value };

/** Writes a value as the bytes of its JSON. The type remembers what they hold. */
export function writeJson<Value>(value: Value): JsonBytes<Value> {
  return new TextEncoder().encode(JSON.stringify(value));
}

/**
 * The same, for an object that ends with a long list. Its items are made and written one at a time, where
 * writing it whole would have the list in memory four times.
 */
export function writeJsonWithList<Key extends string, Item, Others extends object>(
  key: Key,
  items: Iterable<Item>,
  others: Others,
): JsonBytes<Record<Key, Item[]> & Others> {
  const start = JSON.stringify(others).slice(0, -1);
  const pieces = [`${start}${start === '{' ? '' : ','}${JSON.stringify(key)}:[`];
  for (const item of items) pieces.push(pieces.length > 1 ? ',' : '', JSON.stringify(item));
  pieces.push(']}');
  const bytes = Buffer.allocUnsafeSlow(
    pieces.reduce((sum, piece) => sum + Buffer.byteLength(piece), 0),
  );
  pieces.reduce((end, piece) => end + bytes.write(piece, end), 0);
  return bytes;
}

/** Reads JSON that Stepmark wrote itself. A user's goes through `parseJson`. */
export function readJson<Value>(bytes: Uint8Array): Value {
  return JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()) as Value;
}

/** Copies one member out of an object that Stepmark wrote, without building any of it. */
export function memberOfJson<Value, Key extends keyof Value & string>(
  bytes: JsonBytes<Value>,
  key: Key,
): JsonBytes<Value[Key]> {
  let [depth, keyStart, valueStart] = [0, 1, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte === QUOTE) {
      while (++at < bytes.length && bytes[at] !== QUOTE) if (bytes[at] === BACKSLASH) at++;
      continue;
    }
    depth += DEPTH_CHANGE[byte] ?? 0;
    if (depth === 1 && byte === COLON) valueStart = at + 1;
    else if (depth === 0 || (depth === 1 && byte === COMMA)) {
      const isWanted = valueStart > 0 && readJson(bytes.subarray(keyStart, valueStart - 1)) === key;
      if (isWanted) return new Uint8Array(bytes.subarray(valueStart, at));
      keyStart = at + 1;
    }
  }
  throw new Error(`The stored JSON has no "${key}".`);
}
