import { QueryClient, type UseMutationResult, useMutation } from '@tanstack/react-query';
import { ApiError } from './api-error';

export const queryClient = new QueryClient({
  defaultOptions: {
    // By default the library pauses a request while the browser is offline, and the page just
    // waits. With "always" the request fails, so the page can say why.
    queries: {
      networkMode: 'always',
      refetchOnReconnect: true,
      retry: (failures, error) => failures < 1 && error instanceof ApiError && error.isTemporary,
    },
    mutations: { networkMode: 'always' },
  },
});

/**
 * Makes a change on the server with `act`. When that succeeds, the page's data is loaded again, and
 * only then does `then` run.
 */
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
