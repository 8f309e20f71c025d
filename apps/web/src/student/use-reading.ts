import { useCallback, useEffect, useMemo, useState } from 'react';
import type { Sheet } from '../api/types';
import { type Reading, type TypedAnswer, isBlank, toRequest } from '../sheet/answer';
import { readingOfUnchangedCells } from '../sheet/cell-notes';
import { requestReading } from './queries';

const DEBOUNCE_MS = 700;

export interface LiveReading {
  /** How the server read the cells that have not changed since. */
  reading: Reading | undefined;
  isCurrent: boolean;
  readNow: (answer: TypedAnswer) => Promise<Reading>;
}

/** Asks the server how it reads the grid, each time the student pauses in typing. */
export function useReading(variantId: string, sheet: Sheet, answer: TypedAnswer): LiveReading {
  const [last, setLast] = useState<{ of: TypedAnswer; reading: Reading }>();
  const readNow = useCallback(
    async (of: TypedAnswer, signal?: AbortSignal) => {
      const reading = await requestReading(variantId, JSON.stringify(toRequest(of)), signal);
      setLast({ of, reading });
      return reading;
    },
    [variantId],
  );
  const isCurrent = last?.of === answer;
  const isFirst = last === undefined;
  useEffect(() => {
    if (isCurrent || isBlank(sheet, answer)) return undefined;
    const stop = new AbortController();
    // A failure is ignored, as it only means that no notes are shown. Handing in reads the answer
    // again, and reports any error then.
    const read = (): void => void readNow(answer, stop.signal).catch(() => undefined);
    const timer = setTimeout(read, isFirst ? DEBOUNCE_MS / 2 : DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [answer, isCurrent, isFirst, readNow, sheet]);
  const reading = useMemo(
    () => last && readingOfUnchangedCells(last.reading, last.of, answer),
    [last, answer],
  );
  return { reading, isCurrent: isCurrent && !isBlank(sheet, answer), readNow };
}
