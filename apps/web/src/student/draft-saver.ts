import { ApiError } from '../api/api-error';
import { api, dataOf } from '../api/client';
import { queryClient } from '../api/queries';
import { readStorage, writeStorage } from '../api/storage';
import type { Sheet } from '../api/types';
import { type TypedAnswer, blankAnswer, fitToSheet, toRequest } from '../sheet/answer';
import {
  type LocalCopy,
  type ServerCopy,
  chooseCopy,
  digestOf,
  parseAnswer,
  parseLocal,
} from './draft-copies';
import { variantParams } from './queries';

const DEBOUNCE_MS = 800;
const RETRY_MS = 4000;
const TIMEOUT_MS = 20_000;
/**
 * After this long without a reply from the server, another window may have saved, so the draft is
 * fetched again before it is overwritten.
 */
const STALE_AFTER_MS = 5000;
/** A `keepalive` request goes on after its page has closed, but browsers allow only small ones. */
const MAX_KEEPALIVE_LENGTH = 20_000;
/** A longer draft is stored only when typing pauses, as storing it at each keystroke would lag. */
const LONG_DRAFT_LENGTH = 100_000;
const MAX_SENT_DIGESTS = 20;

export interface DraftState {
  answer: TypedAnswer;
  status: 'untouched' | 'saving' | 'saved' | 'waiting' | 'too-large';
  /** Whether the changes that the server lacks are in this browser's storage. */
  isStoredLocally: boolean;
  /** If the draft was also changed in another window, this is the older of the two copies. */
  olderCopy?: TypedAnswer;
}

/**
 * Saves one variant's draft: to the browser's storage at once, and to the server when typing
 * pauses. It outlives the component that shows the draft, so saving goes on when the student opens
 * another problem.
 */
export class DraftSaver {
  state: DraftState;
  private local: LocalCopy | null;
  private savedAt: number | null = null;
  private lastReplyAt = 0;
  /** How far the server's clock is ahead of this device's. */
  private clockSkew = 0;
  private timer: number | undefined;
  private storeTimer: number | undefined;
  private isBusy = false;
  private isKnownReplaced = false;
  private readonly key: string;
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly variantId: string,
    private readonly sheet: Sheet,
  ) {
    this.key = `draft.${variantId}`;
    this.local = parseLocal(readStorage('localStorage', this.key));
    this.state = this.local
      ? { answer: this.answerOf(this.local.text), status: 'saving', isStoredLocally: true }
      : { answer: blankAnswer(sheet), status: 'untouched', isStoredLocally: false };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly change = (answer: TypedAnswer): void => {
    const { base = this.savedAt, sent = [] } = this.local ?? {};
    const text = JSON.stringify(toRequest(answer));
    this.local = { text, editedAt: Date.now() + this.clockSkew, base, sent };
    clearTimeout(this.storeTimer);
    if (text.length < LONG_DRAFT_LENGTH) this.storeLocally(this.local);
    else this.storeTimer = setTimeout(() => this.storeLocally(this.local), DEBOUNCE_MS / 2);
    this.set({ answer, status: this.state.status === 'waiting' ? 'waiting' : 'saving' });
    this.syncIn(DEBOUNCE_MS);
  };

  readonly discardOlderCopy = (): void => this.set({ olderCopy: undefined });

  /** Whether closing the page now would lose changes that are stored nowhere else. */
  get hasUnstoredChanges(): boolean {
    return this.local !== null && !this.state.isStoredLocally;
  }

  async open(): Promise<this> {
    await this.pull();
    if (this.local) this.syncIn(0);
    return this;
  }

  /** Sends the changes at once, if there are any. */
  flush(): void {
    if (!this.local) return;
    this.storeLocally(this.local);
    void this.sync();
  }

  /** Fetches what was saved from other windows, and sends what was typed in this one. */
  async sync(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    clearTimeout(this.timer);
    try {
      if (!this.local || Date.now() - this.lastReplyAt > STALE_AFTER_MS) await this.pull();
      if (this.local) await this.push(this.local);
      if (this.local) this.syncIn(DEBOUNCE_MS);
    } catch (error) {
      this.lastReplyAt = 0;
      const status = error instanceof ApiError ? error.status : 0;
      if (this.local) this.set({ status: status === 413 ? 'too-large' : 'waiting' });
      if (this.local && status !== 413 && status !== 404) this.syncIn(RETRY_MS);
    } finally {
      this.isBusy = false;
    }
  }

  private async pull(): Promise<void> {
    const { data, response } = await api.GET('/variants/{variantId}/draft', {
      ...variantParams(this.variantId),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    this.lastReplyAt = Date.now();
    // The Date header has only whole seconds, so a small difference between the clocks is ignored.
    const clockSkew = Date.parse(response.headers.get('Date') ?? '') - this.lastReplyAt;
    this.clockSkew = Math.abs(clockSkew) > 3000 ? clockSkew : 0;
    const server: ServerCopy | null = data?.savedAt
      ? { text: JSON.stringify(data.answer), savedAt: Date.parse(data.savedAt) }
      : null;
    const { local } = this;
    const hasServerChanged = server !== null && server.savedAt !== this.savedAt;
    this.savedAt = server?.savedAt ?? null;
    const choice = local && chooseCopy(local, server);
    if (local && choice?.keep === 'local') {
      this.storeLocally({ ...local, base: this.savedAt });
      if (server && choice.isConflict) this.set({ olderCopy: this.answerOf(server.text) });
    } else if (server && (local ?? hasServerChanged)) {
      if (choice?.isConflict) this.set({ olderCopy: this.state.answer });
      if (server.text !== local?.text) this.set({ answer: this.answerOf(server.text) });
      this.markSaved();
    }
  }

  private async push(local: LocalCopy): Promise<void> {
    const { text } = local;
    this.storeLocally({ ...local, sent: [...local.sent, digestOf(text)].slice(-MAX_SENT_DIGESTS) });
    const { savedAt, replaced } = await dataOf(
      api.PUT('/variants/{variantId}/draft', {
        ...variantParams(this.variantId),
        body: JSON.parse(text) as TypedAnswer,
        keepalive: text.length < MAX_KEEPALIVE_LENGTH,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      }),
    );
    this.lastReplyAt = Date.now();
    this.savedAt = Date.parse(savedAt ?? '');
    // This is how a student who is typing learns at once that the problem has been corrected.
    if (replaced && !this.isKnownReplaced) void queryClient.invalidateQueries();
    this.isKnownReplaced = replaced === true;
    if (!this.local || this.local.text === text) return this.markSaved();
    this.storeLocally({ ...this.local, base: this.savedAt, sent: [] });
    this.set({ status: 'saving' });
  }

  /**
   * Called once the server has every change. The local copy is removed, so that no work stays
   * behind on a shared computer.
   */
  private markSaved(): void {
    const stored = parseLocal(readStorage('localStorage', this.key));
    // The stored copy may hold unsent changes from another tab, and must then stay.
    const isOwn = stored?.editedAt === this.local?.editedAt;
    if (isOwn) writeStorage('localStorage', this.key, null);
    this.local = null;
    this.set({ status: 'saved' });
  }

  private storeLocally(local: LocalCopy | null): void {
    this.local = local;
    if (!local) return;
    const isStoredLocally = writeStorage('localStorage', this.key, JSON.stringify(local));
    if (isStoredLocally !== this.state.isStoredLocally) this.set({ isStoredLocally });
  }

  private syncIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.sync(), delay);
  }

  private answerOf(text: string): TypedAnswer {
    return fitToSheet(this.sheet, parseAnswer(text));
  }

  private set(changes: Partial<DraftState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}
