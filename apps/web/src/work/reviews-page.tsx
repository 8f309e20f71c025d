import { useQuery } from '@tanstack/react-query';
import { MessageSquare } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { fetchAllPages, api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { SelectField, TextArea } from '../ui/fields';
import { Loaded } from '../ui/loaded';
import { Empty, Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Time } from '../ui/time';
import { toast } from '../ui/toast';
import { Attempts } from './attempts';
import { PointsField, scoreOf } from './override-dialog';
import { ProblemAndSolution } from './problem-and-solution';

type Review = Schemas['Review'];

const STATUSES = [
  ['open', 'Open'],
  ['answered', 'Answered'],
] as const;

export default function ReviewsPage(): ReactNode {
  const [status, setStatus] = useState<Review['status']>('open');
  const [answering, setAnswering] = useState<Review>();
  const path = { courseId: useCourse().id };
  const reviews = useQuery({
    queryKey: ['staff-reviews', path, status],
    queryFn: () =>
      fetchAllPages((page) =>
        api.GET('/courses/{courseId}/reviews', { params: { path, query: { ...page, status } } }),
      ),
  });
  return (
    <Page
      title="Review requests"
      actions={<SelectField label="Show" options={STATUSES} value={status} onChange={setStatus} />}
    >
      <Loaded query={reviews}>
        {(list) =>
          list.length === 0 ? (
            <Empty icon={MessageSquare} title={`No ${status} requests`}>
              <p>Students can ask for a review of any attempt, beside its marks.</p>
            </Empty>
          ) : (
            <ul className="plain-list stack">
              {(status === 'open' ? list : list.toReversed()).map((review) => (
                <Request key={review.id} review={review} onAnswer={() => setAnswering(review)} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {answering && <AnswerDialog review={answering} onClose={() => setAnswering(undefined)} />}
    </Page>
  );
}

function Request({ review, onAnswer }: { review: Review; onAnswer: () => void }): ReactNode {
  const { archived } = useCourse();
  const { studentId, studentName, problemSetId, setTitle, position, attempt, answer, answeredAt } =
    review;
  return (
    <li className="card stack">
      <div className="row apart">
        <div>
          <h2>
            <Link href={`/students/${studentId}?set=${problemSetId}`}>{studentName}</Link>
          </h2>
          <p className="soft small">
            {setTitle} · problem {position}, {review.problemTitle}
            {attempt !== null && ` · attempt ${attempt}`} · <Time at={review.createdAt} />
          </p>
        </div>
        {answer === null && !archived && <Button onClick={onAnswer}>Look and answer</Button>}
      </div>
      <p className="as-typed">{review.message}</p>
      {answeredAt && (
        <Notice tone="plain">
          <p className="as-typed">{answer}</p>
          <p className="soft small">
            {review.answeredBy} · <Time at={answeredAt} />
          </p>
        </Notice>
      )}
    </li>
  );
}

function AnswerDialog({ review, onClose }: { review: Review; onClose: () => void }): ReactNode {
  const params = { path: { courseId: useCourse().id, reviewId: review.id } };
  const { variantId } = review;
  const query = useQuery({
    queryKey: ['reviewed-variant', variantId],
    queryFn: () => dataOf(api.GET('/variants/{variantId}', { params: { path: { variantId } } })),
  });
  const [message, setMessage] = useState('');
  const [points, setPoints] = useState('');
  const score = query.data && points !== '' ? scoreOf(query.data, points) : undefined;
  return (
    <FormDialog
      title={`Answer ${review.studentName}`}
      submit="Send answer"
      wide
      act={() =>
        api.POST('/courses/{courseId}/reviews/{reviewId}/answer', {
          params,
          body: { message, score },
        })
      }
      then={() => toast('The student can now read your answer.')}
      onClose={onClose}
    >
      <p className="soft">
        {review.setTitle}, problem {review.position}: {review.problemTitle}
      </p>
      <Notice>
        <p className="as-typed">{review.message}</p>
      </Notice>
      <Loaded query={query}>
        {(variant) => (
          <>
            <Attempts variant={variant} firstId={review.submissionId} />
            <ProblemAndSolution variant={variant} />
            <TextArea
              label="Your answer"
              path="message"
              value={message}
              onChange={setMessage}
              required
            />
            <div className="short-form">
              <PointsField variant={variant} value={points} onChange={setPoints} />
            </div>
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
