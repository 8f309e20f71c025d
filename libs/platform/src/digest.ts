import { createHash } from 'node:crypto';
import { yieldToEventLoop } from './yield-to-event-loop.js';

const STEP_BYTES = 1024 * 1024;

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The same, for content that may be so long that other requests must run meanwhile. */
export async function sha256InSteps(content: Uint8Array): Promise<string> {
  const hash = createHash('sha256');
  for (let start = 0; start < content.length; start += STEP_BYTES) {
    if (start > 0) await yieldToEventLoop();
    hash.update(content.subarray(start, start + STEP_BYTES));
  }
  return hash.digest('hex');
}
