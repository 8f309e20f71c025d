import { useRef, useState } from 'react';
import { ApiError } from '../api/api-error';
import { api, dataOf } from '../api/client';
import { queryClient } from '../api/queries';
import type { Schemas } from '../api/types';
import { type Reading, type TypedAnswer, countBlanks, isBlank, toRequest } from '../sheet/answer';
import { counted, formatPercent } from '../ui/format';
import { type SetWork, type Variant, ofVariant } from './queries';
import { mayHandIn } from './terms';

/** The checks before handing in are a courtesy, and must not hold an answer past its deadline. */
const CHECK_MS = 4000;
const PATIENCE_MS = 60_000;

export interface Receipt {
  result: Schemas['Result'];
  /** It reads the same as an earlier attempt, and so cost none. */
  isRepeat: boolean;
}

interface Options {
  set: SetWork;
  variant: Variant;
  readNow: (answer: TypedAnswer) => Promise<Reading>;
  onIssues: (reading: Reading) => void;
  onReceipt: (receipt: Receipt) => void;
}

interface Step {
  isBusy?: boolean;
  /** What to say before the answer goes. */
  warnings?: string[];
  error?: Error;
  /** No reply came, so the answer may have been stored or not. */
  isInDoubt?: boolean;
}

export interface HandIn extends Step {
  start: (answer: TypedAnswer) => void;
  confirm: (answer: TypedAnswer) => void;
  cancel: () => void;
}

export function useHandIn({ set, variant, readNow, onIssues, onReceipt }: Options): HandIn {
  const [step, setStep] = useState<Step>({});
  const isBusy = useRef(false);
  const unanswered = useRef<{ text: string; key: string }>(undefined);

  const once = async (act: () => Promise<Step>): Promise<void> => {
    if (isBusy.current) return;
    isBusy.current = true;
    setStep({ isBusy: true });
    setStep(await act());
    isBusy.current = false;
  };

  const send = async (answer: TypedAnswer): Promise<Step> => {
    const body = toRequest(answer);
    const text = JSON.stringify(body);
    const key = unanswered.current?.text === text ? unanswered.current.key : undefined;
    unanswered.current = { text, key: key ?? newKey() };
    try {
      const { data, response } = await api.POST('/variants/{variantId}/submissions', {
        ...ofVariant(variant.id),
        headers: { 'Idempotency-Key': unanswered.current.key },
        body,
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      if (!data) throw new Error('The reply was empty.');
      unanswered.current = undefined;
      await queryClient.invalidateQueries();
      onReceipt({ result: data, isRepeat: response.status === 200 && key === undefined });
      return {};
    } catch (caught) {
      const error = caught instanceof ApiError ? caught : new Error('No reply came from Stepmark.');
      const isInDoubt = !(error instanceof ApiError) || error.status === 0 || error.status >= 500;
      if (isInDoubt) return { error, isInDoubt };
      unanswered.current = undefined;
      if (error.status === 409) await queryClient.invalidateQueries();
      if (error.code === 'unreadable') await readNow(answer).then(onIssues, () => undefined);
      return { error };
    }
  };

  const check = async (answer: TypedAnswer): Promise<Step> => {
    if (unanswered.current?.text === JSON.stringify(toRequest(answer))) return send(answer);
    const [reading, fresh = variant] = await Promise.all([
      ifQuick(readNow(answer)),
      ifQuick(dataOf(api.GET('/variants/{variantId}', ofVariant(variant.id)))),
    ]);
    if (reading && reading.issues.length > 0) {
      onIssues(reading);
      return {};
    }
    const warnings = mayHandIn(fresh) ? warningsOf(set, fresh, answer) : [];
    return warnings.length > 0 ? { warnings } : send(answer);
  };

  return {
    ...step,
    start: (answer) => void once(() => check(answer)),
    confirm: (answer) => void once(() => send(answer)),
    cancel: () => setStep({}),
  };
}

function warningsOf(set: SetWork, variant: Variant, answer: TypedAnswer): string[] {
  const { sheet, terms, attempts, attemptsLeft } = variant;
  const blanks = countBlanks(sheet, answer);
  const replaces = set.scoring === 'last' && attempts > 0 && !set.practice;
  const hasCost = attemptsLeft !== null || replaces;
  const warnings = [
    isBlank(sheet, answer)
      ? 'Your sheet is blank, and still counts as an attempt.'
      : hasCost && blanks > 0 && `${counted(blanks, 'cell is', 'cells are')} still blank.`,
    attemptsLeft === 1 && `This is your ${attempts === 0 ? 'only' : 'last'} attempt.`,
    terms.credit < 1 &&
      `The deadline has passed, so this answer earns ${formatPercent(terms.credit)} of its score.`,
  ].filter((warning) => warning !== false);
  if (replaces && (warnings.length > 0 || variant.earned === 1)) {
    warnings.push('Your latest attempt counts, even if an earlier one scored more.');
  }
  return warnings;
}

function ifQuick<Value>(promise: Promise<Value>): Promise<Value | undefined> {
  const limit = new Promise<undefined>((resolve) => setTimeout(resolve, CHECK_MS));
  return Promise.race([promise.catch(() => undefined), limit]);
}

/** `randomUUID` is missing on a site that is served over plain http. */
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
