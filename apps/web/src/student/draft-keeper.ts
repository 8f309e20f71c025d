import { ApiError } from '../api/api-error';
import { api, dataOf } from '../api/client';
import { recall, remember } from '../api/storage';
import type { Sheet } from '../api/types';
import { type TypedAnswer, blankAnswer, fitted, toRequest } from '../sheet/answer';
import {
  type LocalCopy,
  type ServerCopy,
  chooseCopy,
  digestOf,
  parseAnswer,
  parseLocal,
} from './draft-copies';
import { ofVariant } from './queries';

const PAUSE_MS = 800;
const RETRY_MS = 4000;
const PATIENCE_MS = 20_000;
/** After this long without a word from the server, another window may have saved. */
const FRESH_MS = 5000;
/** The most that a browser goes on sending once its page is gone. */
const KEEPALIVE_LENGTH = 20_000;
/** Storing more than this at each keystroke would slow typing down. */
const LONG_LENGTH = 100_000;
const SENT_KEPT = 20;

export interface DraftState {
  answer: TypedAnswer;
  status: 'untouched' | 'saving' | 'saved' | 'waiting' | 'too-large';
  /** Whether the changes that the server lacks are in this browser's storage. */
  isKeptHere: boolean;
  /** The older of two copies that were changed apart. */
  rival?: TypedAnswer;
}

/** Keeps one variant's draft. It outlives the page that shows it, so that saving goes on. */
export class DraftKeeper {
  state: DraftState;
  private local: LocalCopy | null;
  private savedAt: number | null = null;
  private heardAt = 0;
  /** How far the server's clock is ahead of this device's. */
  private skew = 0;
  private timer: number | undefined;
  private storeTimer: number | undefined;
  private isBusy = false;
  private readonly key: string;
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly variantId: string,
    private readonly sheet: Sheet,
  ) {
    this.key = `draft.${variantId}`;
    this.local = parseLocal(recall('localStorage', this.key));
    this.state = this.local
      ? { answer: this.answerOf(this.local.text), status: 'saving', isKeptHere: true }
      : { answer: blankAnswer(sheet), status: 'untouched', isKeptHere: false };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly change = (answer: TypedAnswer): void => {
    const { base = this.savedAt, sent = [] } = this.local ?? {};
    const text = JSON.stringify(toRequest(answer));
    this.local = { text, editedAt: Date.now() + this.skew, base, sent };
    clearTimeout(this.storeTimer);
    if (text.length < LONG_LENGTH) this.keep(this.local);
    else this.storeTimer = setTimeout(() => this.keep(this.local), PAUSE_MS / 2);
    this.set({ answer, status: this.state.status === 'waiting' ? 'waiting' : 'saving' });
    this.syncIn(PAUSE_MS);
  };

  readonly forgetRival = (): void => this.set({ rival: undefined });

  /** Leaving the page now would lose work. */
  get isAtRisk(): boolean {
    return this.local !== null && !this.state.isKeptHere;
  }

  async open(): Promise<this> {
    await this.pull();
    if (this.local) this.syncIn(0);
    return this;
  }

  /** Sends the changes at once, if there are any. */
  flush(): void {
    if (!this.local) return;
    this.keep(this.local);
    void this.sync();
  }

  /** Takes up what was saved elsewhere, and sends what was typed here. */
  async sync(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    clearTimeout(this.timer);
    try {
      if (!this.local || Date.now() - this.heardAt > FRESH_MS) await this.pull();
      if (this.local) await this.push(this.local);
      if (this.local) this.syncIn(PAUSE_MS);
    } catch (error) {
      this.heardAt = 0;
      const status = error instanceof ApiError ? error.status : 0;
      if (this.local) this.set({ status: status === 413 ? 'too-large' : 'waiting' });
      if (this.local && status !== 413 && status !== 404) this.syncIn(RETRY_MS);
    } finally {
      this.isBusy = false;
    }
  }

  private async pull(): Promise<void> {
    const { data, response } = await api.GET('/variants/{variantId}/draft', {
      ...ofVariant(this.variantId),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    this.heardAt = Date.now();
    // The header counts whole seconds, so a small difference means nothing.
    const skew = Date.parse(response.headers.get('Date') ?? '') - this.heardAt;
    this.skew = Math.abs(skew) > 3000 ? skew : 0;
    const server: ServerCopy | null = data?.savedAt
      ? { text: JSON.stringify(data.answer), savedAt: Date.parse(data.savedAt) }
      : null;
    const { local } = this;
    const isNews = server !== null && server.savedAt !== this.savedAt;
    this.savedAt = server?.savedAt ?? null;
    const choice = local && chooseCopy(local, server);
    if (local && choice?.keep === 'local') {
      this.keep({ ...local, base: this.savedAt });
      if (server && choice.isConflict) this.set({ rival: this.answerOf(server.text) });
    } else if (server && (local ?? isNews)) {
      if (choice?.isConflict) this.set({ rival: this.state.answer });
      if (server.text !== local?.text) this.set({ answer: this.answerOf(server.text) });
      this.settle();
    }
  }

  private async push(local: LocalCopy): Promise<void> {
    const { text } = local;
    this.keep({ ...local, sent: [...local.sent, digestOf(text)].slice(-SENT_KEPT) });
    const { savedAt } = await dataOf(
      api.PUT('/variants/{variantId}/draft', {
        ...ofVariant(this.variantId),
        body: JSON.parse(text) as TypedAnswer,
        keepalive: text.length < KEEPALIVE_LENGTH,
        signal: AbortSignal.timeout(PATIENCE_MS),
      }),
    );
    this.heardAt = Date.now();
    this.savedAt = Date.parse(savedAt ?? '');
    if (!this.local || this.local.text === text) return this.settle();
    this.keep({ ...this.local, base: this.savedAt, sent: [] });
    this.set({ status: 'saving' });
  }

  /** The server has it all, so nothing stays behind on a shared computer. */
  private settle(): void {
    const stored = parseLocal(recall('localStorage', this.key));
    // Another tab's unsent changes are not this one's to remove.
    const isOwn = stored?.editedAt === this.local?.editedAt;
    if (isOwn) remember('localStorage', this.key, null);
    this.local = null;
    this.set({ status: 'saved' });
  }

  private keep(local: LocalCopy | null): void {
    this.local = local;
    if (!local) return;
    const isKeptHere = remember('localStorage', this.key, JSON.stringify(local));
    if (isKeptHere !== this.state.isKeptHere) this.set({ isKeptHere });
  }

  private syncIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.sync(), delay);
  }

  private answerOf(text: string): TypedAnswer {
    return fitted(this.sheet, parseAnswer(text));
  }

  private set(changes: Partial<DraftState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}
