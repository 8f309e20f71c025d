const MAX_ENTRIES = 500;

/**
 * Returns a function that works a value out once for each key, which must name all that the value
 * depends on. Callers share the value, so they must not change it.
 */
export function remembered<Value>(): (key: unknown[], compute: () => Value) => Value {
  const values = new Map<string, Value>();
  return (parts, compute) => {
    const key = parts.map((part) => String(part instanceof Date ? Number(part) : part)).join('\n');
    if (values.has(key)) return values.get(key) as Value;
    if (values.size >= MAX_ENTRIES) values.clear();
    const value = compute();
    values.set(key, value);
    return value;
  };
}
