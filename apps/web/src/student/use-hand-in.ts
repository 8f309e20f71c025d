import { useRef, useState } from 'react';
import { ApiError } from '../api/api-error';
import { api, dataOf } from '../api/client';
import { queryClient } from '../api/queries';
import type { Schemas } from '../api/types';
import { type Reading, type TypedAnswer, countBlanks, isBlank, toRequest } from '../sheet/answer';
import { type Attempt, countLeftBehind } from '../sheet/cell-notes';
import { counted, formatPercent } from '../ui/format';
import { type SetWork, type Variant, variantParams } from './queries';
import { mayHandIn } from './terms';

/**
 * The checks before handing in only produce warnings. They are skipped after this long, so that a
 * slow connection cannot delay an answer past its deadline.
 */
const CHECK_TIMEOUT_MS = 4000;
const TIMEOUT_MS = 60_000;

export interface Receipt {
  result: Schemas['Result'];
  /** Whether the answer is the same as an earlier attempt, in which case it used no attempt. */
  isRepeat: boolean;
}

interface Options {
  set: SetWork;
  variant: Variant;
  /** The marked attempt that the student is correcting. */
  attempt: Attempt | undefined;
  readNow: (answer: TypedAnswer) => Promise<Reading>;
  onIssues: (reading: Reading) => void;
  onReceipt: (receipt: Receipt) => void;
}

interface HandInState {
  isBusy?: boolean;
  /** Warnings that the student must confirm before the answer is sent. */
  warnings?: string[];
  error?: Error;
  /** No clear reply came, so it is not known whether the server stored the answer. */
  isOutcomeUnknown?: boolean;
}

export interface HandIn extends HandInState {
  start: (answer: TypedAnswer) => void;
  confirm: (answer: TypedAnswer) => void;
  cancel: () => void;
}

export function useHandIn({
  set,
  variant,
  attempt,
  readNow,
  onIssues,
  onReceipt,
}: Options): HandIn {
  const [state, setState] = useState<HandInState>({});
  const isBusy = useRef(false);
  const pendingRequest = useRef<{ text: string; key: string }>(undefined);

  const runUnlessBusy = async (act: () => Promise<HandInState>): Promise<void> => {
    if (isBusy.current) return;
    isBusy.current = true;
    setState({ isBusy: true });
    setState(await act());
    isBusy.current = false;
  };

  const send = async (answer: TypedAnswer): Promise<HandInState> => {
    const body = toRequest(answer);
    const text = JSON.stringify(body);
    const key = pendingRequest.current?.text === text ? pendingRequest.current.key : undefined;
    pendingRequest.current = { text, key: key ?? newIdempotencyKey() };
    try {
      const { data, response } = await api.POST('/variants/{variantId}/submissions', {
        ...variantParams(variant.id),
        headers: { 'Idempotency-Key': pendingRequest.current.key },
        body,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      if (!data) throw new Error('The reply was empty.');
      pendingRequest.current = undefined;
      await queryClient.invalidateQueries();
      onReceipt({ result: data, isRepeat: response.status === 200 && key === undefined });
      return {};
    } catch (caught) {
      const error = caught instanceof ApiError ? caught : new Error('No reply came from Stepmark.');
      const isOutcomeUnknown =
        !(error instanceof ApiError) || error.status === 0 || error.status >= 500;
      if (isOutcomeUnknown) return { error, isOutcomeUnknown };
      pendingRequest.current = undefined;
      if (error.status === 409) await queryClient.invalidateQueries();
      if (error.code === 'unreadable') await readNow(answer).then(onIssues, () => undefined);
      return { error };
    }
  };

  const check = async (answer: TypedAnswer): Promise<HandInState> => {
    if (pendingRequest.current?.text === JSON.stringify(toRequest(answer))) return send(answer);
    const [reading, fresh = variant] = await Promise.all([
      withCheckTimeout(readNow(answer)),
      withCheckTimeout(dataOf(api.GET('/variants/{variantId}', variantParams(variant.id)))),
    ]);
    if (reading && reading.issues.length > 0) {
      onIssues(reading);
      return {};
    }
    const leftBehind = reading ? countLeftBehind(reading, attempt) : 0;
    const warnings = mayHandIn(fresh) ? warningsOf(set, fresh, answer, leftBehind) : [];
    return warnings.length > 0 ? { warnings } : send(answer);
  };

  return {
    ...state,
    start: (answer) => void runUnlessBusy(() => check(answer)),
    confirm: (answer) => void runUnlessBusy(() => send(answer)),
    cancel: () => setState({}),
  };
}

function warningsOf(
  set: SetWork,
  variant: Variant,
  answer: TypedAnswer,
  leftBehind: number,
): string[] {
  const { sheet, terms, attempts, attemptsLeft } = variant;
  const blanks = countBlanks(sheet, answer);
  const replaces = set.scoring === 'last' && attempts > 0 && !set.practice;
  const hasCost = attemptsLeft !== null || replaces || terms.attemptCredit.length > 1;
  const warnings = [
    isBlank(sheet, answer)
      ? 'Your sheet is blank, and still counts as an attempt.'
      : hasCost && blanks > 0 && `${counted(blanks, 'cell is', 'cells are')} still blank.`,
    leftBehind > 0 &&
      `You changed a mistake, but not ${counted(leftBehind, 'yellow cell')} that followed from an earlier mistake. Check ${leftBehind === 1 ? 'it' : 'them'} first, or your score may go down.`,
    attemptsLeft === 1 &&
      !variant.replacedBy &&
      `This is your ${attempts === 0 ? 'only' : 'last'} attempt.`,
    terms.credit < 1 &&
      `The deadline has passed, so this answer earns ${formatPercent(variant.nextCredit)} of its score.`,
  ].filter((warning) => warning !== false);
  if (replaces && (warnings.length > 0 || variant.earned === 1)) {
    warnings.push('Your latest attempt counts, even if an earlier one scored more.');
  }
  return warnings;
}

function withCheckTimeout<Value>(promise: Promise<Value>): Promise<Value | undefined> {
  const limit = new Promise<undefined>((resolve) => setTimeout(resolve, CHECK_TIMEOUT_MS));
  return Promise.race([promise.catch(() => undefined), limit]);
}

/** Makes an idempotency key without `randomUUID`, which is missing on a site served over http. */
function newIdempotencyKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
