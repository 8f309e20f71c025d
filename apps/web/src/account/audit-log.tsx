import './audit-log.css';
import { useInfiniteQuery } from '@tanstack/react-query';
import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { Button } from '../ui/button';
import { formatNumber } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Empty, ErrorNotice } from '../ui/notice';
import { Section } from '../ui/page';
import { Time } from '../ui/time';
import { type Fact, factsOf } from './audit-facts';
import { sentenceOf } from './audit-sentence';
import { Change } from './change';

const PAGE_ENTRIES = 50;
const MAX_ITEMS_SHOWN = 3;

/** Shows the audit log of a course, or the log of the accounts if `courseId` is null. */
export default function AuditLog({ courseId }: { courseId: string | null }): ReactNode {
  const log = useInfiniteQuery({
    queryKey: ['audit', courseId],
    initialPageParam: undefined as string | undefined,
    queryFn: ({ pageParam: cursor }) => {
      const query = { cursor, limit: PAGE_ENTRIES, order: 'newest' } as const;
      return dataOf(
        courseId === null
          ? api.GET('/audit', { params: { query } })
          : api.GET('/courses/{courseId}/audit', { params: { path: { courseId }, query } }),
      );
    },
    getNextPageParam: ({ next }) => next,
    select: ({ pages }) => pages.flatMap(({ items }) => items),
  });
  const lead = courseId
    ? 'Who changed what in this course, newest first.'
    : 'Who changed what outside the courses, newest first. Each course has a log of its own.';
  return (
    <Section title="Audit log" lead={lead}>
      <Loaded query={log}>
        {(entries) =>
          entries.length === 0 ? (
            <Empty icon={ScrollText} title="Nothing has been changed yet" />
          ) : (
            <ol className="plain-list card audit-log" aria-label="Audit log">
              {entries.map((entry) => (
                <Entry key={entry.id} {...entry} />
              ))}
            </ol>
          )
        }
      </Loaded>
      {log.isFetchNextPageError && <ErrorNotice error={log.error} />}
      {log.hasNextPage && (
        <div className="row">
          <Button busy={log.isFetchingNextPage} onClick={() => void log.fetchNextPage()}>
            Show earlier entries
          </Button>
        </div>
      )}
    </Section>
  );
}

function Entry({ at, actorName, action, details }: Schemas['AuditEntry']): ReactNode {
  const { parts, rest } = sentenceOf(action, details);
  const facts = factsOf(action, rest);
  return (
    <li>
      <Time at={at} />
      <div className="stack tight">
        <p>
          <strong>{actorName}</strong>{' '}
          {parts.map(({ text, isName }, index) =>
            isName ? <strong key={index}>{text}</strong> : text,
          )}
          .
        </p>
        {facts.length > 0 && (
          <dl>
            {facts.map((fact, index) => (
              <div key={index}>
                <dt>{fact.label}</dt>
                <dd className="as-typed">{contentOf(fact)}</dd>
              </div>
            ))}
          </dl>
        )}
      </div>
    </li>
  );
}

function contentOf(fact: Fact): ReactNode {
  if ('value' in fact) return fact.value;
  if ('to' in fact) return <Change {...fact} />;
  const lines = fact.items.join('\n');
  if (fact.items.length <= MAX_ITEMS_SHOWN) return lines;
  return (
    <details>
      <summary>{formatNumber(fact.items.length)} listed</summary>
      {lines}
    </details>
  );
}
