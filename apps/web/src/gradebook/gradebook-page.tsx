import { useQuery } from '@tanstack/react-query';
import { BookOpenCheck, SearchX, Users } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { api, dataOf } from '../api/client';
import { mayEditCourse, useCourse } from '../course/course';
import { LmsAttentionNotice } from '../lti/attention-notice';
import { Button, ButtonLink } from '../ui/button';
import { Check, SelectField, TextField } from '../ui/fields';
import { counted, formatNumber } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { Page } from '../ui/page';
import { ExportMenu } from './export-menu';
import { GradeTable } from './grade-table';
import './gradebook.css';
import { StatusLegend } from './status-icons';
import {
  type Filter,
  type Gradebook,
  type Sort,
  filterStudents,
  sectionsOf,
  sortStudents,
} from './rows';

interface View {
  filter: Filter;
  sort: Sort;
}

const NO_FILTER: Filter = { search: '', section: '', showsDropped: false };
const FIRST_VIEW: View = { filter: NO_FILTER, sort: { by: 'name', descending: false } };
/** Each course's last filter and sort, so that the table is as it was on coming back to it. */
const lastViews = new Map<string, View>();

export default function GradebookPage(): ReactNode {
  const course = useCourse();
  const { id: courseId } = course;
  const query = useQuery({
    queryKey: ['gradebook-page', courseId],
    queryFn: () =>
      dataOf(
        api.GET('/courses/{courseId}/gradebook', {
          params: { path: { courseId }, query: { dropped: 'true' } },
        }),
      ),
  });
  const { data } = query;
  const hasGrades = data && data.students.length > 0 && data.problemSets.length > 0;
  return (
    <Page title="Gradebook" actions={hasGrades && <ExportMenu gradebook={data} />}>
      {mayEditCourse(course) && <LmsAttentionNotice />}
      <Loaded query={query}>
        {(gradebook) =>
          hasGrades ? <Grades key={courseId} {...gradebook} /> : <NoGrades {...gradebook} />
        }
      </Loaded>
    </Page>
  );
}

function NoGrades({ students }: Gradebook): ReactNode {
  return students.length === 0 ? (
    <Empty icon={Users} title="No students yet">
      <p>Each student on the roster gets a row here.</p>
      <ButtonLink href="/people">Go to People</ButtonLink>
    </Empty>
  ) : (
    <Empty icon={BookOpenCheck} title="Nothing to grade yet">
      <p>Each published problem set gets a column here. Practice sets do not count.</p>
      <ButtonLink href="/">Go to the problem sets</ButtonLink>
    </Empty>
  );
}

function Grades({ students, problemSets }: Gradebook): ReactNode {
  const { id: courseId } = useCourse();
  const [view, setView] = useState(lastViews.get(courseId) ?? FIRST_VIEW);
  const change = (changes: Partial<View>): void => {
    lastViews.set(courseId, { ...view, ...changes });
    setView({ ...view, ...changes });
  };
  const changeFilter = (changes: Partial<Filter>): void =>
    change({ filter: { ...view.filter, ...changes } });
  const { filter, sort } = useDeferredValue(view);
  const ordered = useMemo(() => sortStudents(students, sort), [students, sort]);
  const shown = useMemo(() => filterStudents(ordered, filter), [ordered, filter]);
  const sections = useMemo(() => sectionsOf(students), [students]);
  const dropped = students.filter((student) => student.dropped).length;
  const all = students.length - (filter.showsDropped ? 0 : dropped);

  return (
    <div className="stack">
      <div className="row bottom grade-filters">
        <TextField
          label="Search"
          type="search"
          placeholder="Name, email or id"
          value={view.filter.search}
          onChange={(search) => changeFilter({ search })}
        />
        {sections.length > 0 && (
          <SelectField
            label="Section"
            value={view.filter.section}
            onChange={(section) => changeFilter({ section })}
            options={[['', 'All sections'], ...sections.map((name) => [name, name] as const)]}
          />
        )}
        {dropped > 0 && (
          <Check
            label={`Show dropped (${formatNumber(dropped)})`}
            checked={view.filter.showsDropped}
            onChange={(showsDropped) => changeFilter({ showsDropped })}
          />
        )}
      </div>
      <div className="row apart">
        <p className="small soft" role="status">
          {shown.length < all && `${formatNumber(shown.length)} of `}
          {counted(all, 'student')}
        </p>
        <StatusLegend students={students} />
      </div>
      {shown.length > 0 ? (
        <GradeTable
          sets={problemSets}
          students={shown}
          showsSection={sections.length > 0}
          sort={sort}
          onSort={(next) => change({ sort: next })}
        />
      ) : (
        <Empty icon={SearchX} title="No student matches">
          <Button onClick={() => changeFilter({ ...NO_FILTER, showsDropped: all === 0 })}>
            Show everyone
          </Button>
        </Empty>
      )}
    </div>
  );
}
