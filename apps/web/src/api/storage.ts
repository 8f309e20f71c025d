type Area = 'localStorage' | 'sessionStorage';

// The browser's storage throws when it is full, and may throw inside another site's frame. These
// functions catch that, so that pages work without it.

export function readStorage(area: Area, key: string): string | null {
  try {
    return window[area].getItem(`stepmark.${key}`);
  } catch {
    return null;
  }
}

/** Stores the value, or removes the key if it is null. Returns false if the browser refused. */
export function writeStorage(area: Area, key: string, value: string | null): boolean {
  try {
    if (value === null) window[area].removeItem(`stepmark.${key}`);
    else window[area].setItem(`stepmark.${key}`, value);
    return true;
  } catch {
    return false;
  }
}
