import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';

/** Whether this server has mail and campus sign-in. */
export function useSignInMethods(): UseQueryResult<Schemas['SignInMethods']> {
  return useQuery({
    queryKey: ['sign-in-methods'],
    queryFn: () => dataOf(api.GET('/sign-in-methods')),
    staleTime: 'static',
  });
}

export function useHasMail(): boolean {
  return useSignInMethods().data?.mail ?? false;
}
