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
  frames: { pictures: PictureData[] }[];
};

const PAUSE_MS = 300;

/** A variant with its solution and pictures. The one before stays up while the next is drawn. */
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

/** A JSON value, once typing has paused. */
export function useSettled<Value>(value: Value): Value {
  const text = JSON.stringify(value);
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(JSON.parse(text) as Value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
