import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Reading } from '../../sheet/answer';
import { requestReading } from '../queries';

type Content = File | string;

export interface FileReading {
  /** The last file or paste, with how the server read it. */
  last: { content: Content; name: string; reading: Reading } | undefined;
  isPending: boolean;
  error: Error | null;
  isMatching: boolean;
  setMatching: (isMatching: boolean) => void;
  read: (content: Content) => void;
  /** Reads the last one again, with a key of the sheet or "" for each of its columns. */
  readAs: (columns: string[]) => void;
  dismiss: () => void;
}

/** Has the server read a file or pasted text. If its columns are in doubt, the student is asked. */
export function useFileReading(
  variantId: string,
  onRead: (reading: Reading, name: string) => void,
): FileReading {
  const [last, setLast] = useState<FileReading['last']>();
  const [isMatching, setMatching] = useState(false);
  const request = useMutation({
    mutationFn: async ({ content, columns }: { content: Content; columns?: string[] }) => {
      if (!columns) setLast(undefined);
      const name = content instanceof File ? content.name : 'the pasted text';
      const reading = await requestReading(variantId, content, undefined, columns);
      const { issues, fileColumns } = reading;
      setLast({ content, name, reading });
      setMatching(
        issues.length > 0 &&
          !!fileColumns &&
          (!!columns || fileColumns.some(({ doubtful }) => doubtful)),
      );
      if (issues.length === 0) onRead(reading, name);
    },
  });
  return {
    last,
    isPending: request.isPending,
    error: request.error,
    isMatching,
    setMatching,
    read: (content) => request.mutate({ content }),
    readAs: (columns) => last && request.mutate({ content: last.content, columns }),
    dismiss: () => setLast(undefined),
  };
}
