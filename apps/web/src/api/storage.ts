type Area = 'localStorage' | 'sessionStorage';

// In another site's frame, or when it is full, storage throws.

export function recall(area: Area, key: string): string | null {
  try {
    return window[area].getItem(`stepmark.${key}`);
  } catch {
    return null;
  }
}

/** Null forgets. False if the browser would not store it. */
export function remember(area: Area, key: string, value: string | null): boolean {
  try {
    if (value === null) window[area].removeItem(`stepmark.${key}`);
    else window[area].setItem(`stepmark.${key}`, value);
    return true;
  } catch {
    return false;
  }
}
