import { type ReactNode, useSyncExternalStore } from 'react';

const SHOWN_MS = 6000;

let message = '';
let timer: number | undefined;
const listeners = new Set<() => void>();

/** Confirms what has just been done, for a moment. */
export function toast(text: string): void {
  message = text;
  clearTimeout(timer);
  if (text) timer = setTimeout(() => toast(''), SHOWN_MS);
  for (const listener of listeners) listener();
}

/** For an action that has no form to show its error in. */
export function toastError(error: unknown): void {
  toast(error instanceof Error ? error.message : String(error));
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function Toasts(): ReactNode {
  const text = useSyncExternalStore(subscribe, () => message);
  return (
    <div className="toasts screen-only" role="status">
      {text && <p>{text}</p>}
    </div>
  );
}
