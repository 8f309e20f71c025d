import { QueryClient, type UseMutationResult, useMutation } from '@tanstack/react-query';
import { ApiError } from './api-error';

export const queryClient = new QueryClient({
  defaultOptions: {
    // Offline, a request fails and says so, where the default would wait without a word.
    queries: {
      networkMode: 'always',
      refetchOnReconnect: true,
      retry: (failures, error) => failures < 1 && error instanceof ApiError && error.isPassing,
    },
    mutations: { networkMode: 'always' },
  },
});

/** A change on the server. What the page shows is loaded again before `then` runs. */
export function useAction<Result, Input = void>(
  act: (input: Input) => Promise<Result>,
  then?: (result: Result, input: Input) => void,
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: (input) => act(input),
    onSuccess: async (result, input) => {
      await queryClient.invalidateQueries();
      then?.(result, input);
    },
  });
}
