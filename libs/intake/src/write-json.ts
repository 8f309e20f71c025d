/** Writes a value as the bytes of its JSON. The type remembers what they hold. */
export function writeJson<Value>(value: Value): Uint8Array & { readonly parsed?: Value } {
  return new TextEncoder().encode(JSON.stringify(value));
}

/** Reads JSON that Stepmark wrote itself. A user's goes through `parseJson`. */
export function readJson<Value>(bytes: Uint8Array): Value {
  return JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()) as Value;
}
