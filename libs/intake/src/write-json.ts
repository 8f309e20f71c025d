/** Writes a value as the bytes of its JSON. The type remembers what they hold. */
export function writeJson<Value>(value: Value): Uint8Array & { readonly parsed?: Value } {
  return new TextEncoder().encode(JSON.stringify(value));
}
