import { Link2, School } from 'lucide-react';
import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { formatTime } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Empty, ErrorNotice } from '../ui/notice';
import { Section } from '../ui/page';
import { ShownSecret } from '../ui/secret-dialog';
import { AssignmentPage } from './assignment-page';
import { Lookalikes } from './lookalikes';
import './lti.css';
import { SectionCard } from './section-card';
import { useSections } from './sections';

export default function CourseLms(): ReactNode {
  return (
    <Switch>
      <Route path="/settings/lms/:id">
        {({ id }) => <AssignmentPage key={id} assignmentId={id} />}
      </Route>
      <Route>
        <Sections />
        <Lookalikes />
      </Route>
    </Switch>
  );
}

function Sections(): ReactNode {
  const { id: courseId } = useCourse();
  const query = useSections(courseId);
  const createCode = useAction(() =>
    dataOf(api.POST('/courses/{courseId}/lms/link-codes', { params: { path: { courseId } } })),
  );
  return (
    <Section
      title="Linked LMS courses"
      lead="Students open their homework from Canvas or Moodle, and their grades go back by themselves."
      actions={
        <UnlessArchived>
          <Button
            look="primary"
            icon={Link2}
            busy={createCode.isPending}
            onClick={() => createCode.mutate()}
          >
            Make a link code
          </Button>
        </UnlessArchived>
      }
    >
      <ErrorNotice error={createCode.error} />
      <Loaded query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon={School} title="No LMS course is linked">
              <p>
                Add Stepmark to an assignment in your LMS, and give it a link code when it asks. If
                the LMS does not offer Stepmark, ask your administrator to register it.
              </p>
            </Empty>
          ) : (
            items.map((section) => <SectionCard key={section.id} section={section} />)
          )
        }
      </Loaded>
      {createCode.data && (
        <Dialog title="Link an LMS course" onClose={createCode.reset}>
          <ShownSecret
            label="Link code"
            value={createCode.data.code}
            advice="In the LMS course, add Stepmark as an external tool to an assignment or activity. Paste this code when Stepmark asks for it. Whoever uses it becomes an instructor here."
            hint={`It works once, until ${formatTime(createCode.data.expiresAt)} or until you make another.`}
            onDone={createCode.reset}
          />
        </Dialog>
      )}
    </Section>
  );
}
