import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api, fetchAllPages } from '../api/client';
import { readStorage, writeStorage } from '../api/storage';
import { useCourse } from '../course/course';
import { Button } from '../ui/button';
import { Notice } from '../ui/notice';

/** Tells a student of each answered review, until they dismiss it in this browser. */
export function ReviewNotices({ setId }: { setId?: string }): ReactNode {
  const { id: courseId } = useCourse();
  const [dismissed, setDismissed] = useState<string[]>([]);
  const { data = [] } = useQuery({
    queryKey: ['own-answered-reviews', courseId],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/courses/{courseId}/reviews', {
          params: { path: { courseId }, query: { ...query, status: 'answered' } },
        }),
      ),
  });
  return data.map(({ id, problemSetId, setTitle, position, answeredAt }) => {
    const key = `review-seen.${id}`;
    const isSeen = dismissed.includes(id) || readStorage('localStorage', key) === answeredAt;
    if (isSeen || (setId !== undefined && setId !== problemSetId)) return null;
    return (
      <Notice key={id}>
        <div className="row apart">
          <p>
            Staff answered your review request about{' '}
            <Link href={`/sets/${problemSetId}/${position}`}>
              problem {position} of {setTitle}
            </Link>
            . The answer is under your attempts.
          </p>
          <Button
            small
            onClick={() => {
              writeStorage('localStorage', key, answeredAt);
              setDismissed([...dismissed, id]);
            }}
          >
            Dismiss
          </Button>
        </div>
      </Notice>
    );
  });
}
