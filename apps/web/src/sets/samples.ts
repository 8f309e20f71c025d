import { type UseQueryResult, keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import type { PictureData } from '../pictures/types';
import type { Members } from './schema-form/schema';

export type FixedProblem = Members & { kind: string };
export type Source = { kind: string; options?: Members } | { problem: FixedProblem };

export type Sample = Schemas['Sample'] & {
  pictures: PictureData[];
  hasBoard: boolean;
  frames: { pictures: PictureData[] }[];
};

const DEBOUNCE_MS = 300;

/**
 * Loads a sample variant with its solution and pictures. The previous sample stays on the page
 * while the next one loads.
 */
export function useSample(source: Source, seed: string): UseQueryResult<Sample> {
  return useQuery({
    queryKey: ['sets', 'sample', source, seed],
    queryFn: async ({ signal }) => {
      const sample = await dataOf(api.POST('/samples', { body: { ...source, seed }, signal }));
      const body = { problem: sample.problem };
      return { ...sample, ...(await dataOf(api.POST('/walkthroughs', { body, signal }))) };
    },
    placeholderData: keepPreviousData,
    staleTime: 'static',
    gcTime: 30_000,
  });
}

/** The instructor's own words for a problem. Blank text means none. */
export interface Words {
  title?: string;
  prompt?: string | null;
  standardPrompt?: boolean;
}

/** Puts the words on a sample, as the server puts them on a student's variant. */
export function withWords(sample: Sample, { title, prompt, standardPrompt = true }: Words): Sample {
  const { sheet, promptValues: values } = sample;
  const ownPrompt = prompt?.trim() ? { markdown: prompt, values, standardPrompt } : undefined;
  return { ...sample, sheet: { ...sheet, title: title?.trim() || sheet.title, ownPrompt } };
}

/** Returns the value once it has stopped changing for a moment. The value must be plain JSON. */
export function useDebounced<Value>(value: Value): Value {
  const text = JSON.stringify(value);
  const [debounced, setDebounced] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(JSON.parse(text) as Value), DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return debounced;
}

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
