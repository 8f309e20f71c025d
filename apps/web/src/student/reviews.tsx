import { useQuery } from '@tanstack/react-query';
import { MessageSquare } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fetchAllPages, api } from '../api/client';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { TextArea } from '../ui/fields';
import { Loaded } from '../ui/loaded';
import { Badge } from '../ui/notice';
import { Time } from '../ui/time';
import { toast } from '../ui/toast';

interface Props {
  variantId: string;
  /** The attempt that a new request is about. */
  submissionId: string;
}

/**
 * Shows the review requests for all attempts at the problem, so that the student does not miss a
 * reply about an older attempt.
 */
export function Reviews({ variantId, submissionId }: Props): ReactNode {
  const { id: courseId, archived } = useCourse();
  const [isAsking, setAsking] = useState(false);
  const [message, setMessage] = useState('');
  const reviews = useQuery({
    queryKey: ['own-reviews', variantId],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/courses/{courseId}/reviews', {
          params: { path: { courseId }, query: { ...query, variantId } },
        }),
      ),
  });
  return (
    <div className="stack reviews">
      <Loaded query={reviews}>
        {(list) => (
          <>
            {list.map((review) => (
              <ReviewThread key={review.id} review={review} />
            ))}
            {!archived &&
              !list.some((one) => one.submissionId === submissionId && one.status === 'open') && (
                <div className="row">
                  <Button small look="quiet" icon={MessageSquare} onClick={() => setAsking(true)}>
                    Ask for a review
                  </Button>
                </div>
              )}
          </>
        )}
      </Loaded>
      {isAsking && (
        <FormDialog
          title="Ask for a review"
          submit="Send"
          act={() =>
            api.POST('/submissions/{submissionId}/reviews', {
              params: { path: { submissionId } },
              body: { message },
            })
          }
          then={() => {
            setMessage('');
            toast('Your request is sent. The answer will appear here.');
          }}
          onClose={() => setAsking(false)}
        >
          <TextArea
            label="What should staff look at?"
            hint="They see this attempt with its marks. Name the row, and say why you think it is right."
            path="message"
            required
            value={message}
            onChange={setMessage}
          />
        </FormDialog>
      )}
    </div>
  );
}

function ReviewThread({ review }: { review: Schemas['Review'] }): ReactNode {
  const { attempt, message, createdAt, answer, answeredBy, answeredAt } = review;
  return (
    <div className="stack tight">
      <h3>
        Review{attempt !== null && ` of attempt ${attempt}`}{' '}
        {answeredAt ? <Badge tone="good">Answered</Badge> : <Badge>Waiting for staff</Badge>}
      </h3>
      <div className="review-message">
        <p className="soft small">
          You, <Time at={createdAt} />
        </p>
        <p className="as-typed">{message}</p>
      </div>
      {answeredAt && (
        <div className="review-message answer">
          <p className="soft small">
            {answeredBy}, <Time at={answeredAt} />
          </p>
          <p className="as-typed">{answer}</p>
        </div>
      )}
    </div>
  );
}
