import type { ReactNode } from 'react';
import { mayEditCourse, useCourse } from '../../course/course';
import { Instructions } from '../../markdown/instructions';
import { Section } from '../../ui/page';
import { UnsavedNotice } from '../builder/unsaved-edits';
import { CorrectionList } from '../corrections/correction-list';
import { describePolicy } from '../policy/describe-policy';
import { policyOf } from '../policy/policy';
import type { ProblemSet } from '../queries';
import { OlderGrades } from './older-grades';
import { ProblemTable } from './problem-table';
import { Publishing } from './publishing';
import { SectionDates } from './section-dates';
import { Unscored } from './unscored';

export function Overview({ set }: { set: ProblemSet }): ReactNode {
  const course = useCourse();
  return (
    <>
      {mayEditCourse(course) && <UnsavedNotice setId={set.id} />}
      <Publishing set={set} />
      {set.status === 'published' && <Unscored set={set} />}
      <OlderGrades set={set} />
      {set.instructions && (
        <Section title="Instructions">
          <div className="card">
            <Instructions text={set.instructions} />
          </div>
        </Section>
      )}
      <div className="main-and-aside">
        <Section title="Problems">
          <ProblemTable set={set} />
        </Section>
        <Section title="Dates and marking">
          <div className="card stack">
            {describePolicy(policyOf(set, course.timeZone), course.timeZone).map((text) => (
              <p key={text}>{text}</p>
            ))}
          </div>
        </Section>
      </div>
      {!set.paperOnly && <SectionDates set={set} />}
      {set.status === 'published' && <CorrectionList set={set} />}
    </>
  );
}
