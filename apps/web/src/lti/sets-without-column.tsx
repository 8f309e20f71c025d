import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { counted } from '../ui/format';
import { Badge, ErrorNotice } from '../ui/notice';
import type { LmsSection } from './sections';

export function SetsWithoutColumn({ section }: { section: LmsSection }): ReactNode {
  const { id: courseId } = useCourse();
  const choose = useAction(({ setId, wanted }: { setId: string; wanted: boolean }) =>
    api.PUT('/courses/{courseId}/lms/sections/{sectionId}/columns/{setId}', {
      params: { path: { courseId, sectionId: section.id, setId } },
      body: { wanted },
    }),
  );
  if (section.setsWithoutColumn.length === 0) return null;
  return (
    <div className="stack lms-rule">
      <div className="stack tight">
        <h4 className="lms-subhead">Graded sets without a column</h4>
        <p className="soft small">
          Their grades do not reach the LMS. Add an activity there for each, or have a column made.
        </p>
      </div>
      <ErrorNotice error={choose.error} />
      <ul className="plain-list lms-list">
        {section.setsWithoutColumn.map(({ id: setId, title, grades }) => (
          <li key={setId} className="row apart">
            <div className="row as-typed">
              {title}
              {grades > 0 && <Badge tone="warning">{counted(grades, 'grade')} waiting</Badge>}
            </div>
            <UnlessArchived>
              <div className="row">
                <Button
                  small
                  aria-label={`Make a column for ${title}`}
                  onClick={() => choose.mutate({ setId, wanted: true })}
                >
                  Make a column
                </Button>
                <Button
                  small
                  aria-label={`Leave out ${title}`}
                  onClick={() => choose.mutate({ setId, wanted: false })}
                >
                  Leave out
                </Button>
              </div>
            </UnlessArchived>
          </li>
        ))}
      </ul>
    </div>
  );
}
