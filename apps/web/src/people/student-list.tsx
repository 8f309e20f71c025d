import { SearchX, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useCourse } from '../course/course';
import { Button } from '../ui/button';
import { Check, SelectField, TextField } from '../ui/fields';
import { counted, formatNumber } from '../ui/format';
import { Badge, Empty } from '../ui/notice';
import { useMemberMenus } from './member-menus';
import { type Member, mayEditPeople } from './members';
import { PersonTable } from './person-table';
import { compareText, search } from './search';

/** The filter's value for students without a section. No real section is named by a space. */
const NO_SECTION = ' ';
const UNFILTERED = { text: '', section: '', showsDropped: false };
const DETAILS = [
  ['Email', 'email'],
  ['Student number', 'studentNumber'],
  ['Login', 'login'],
  ['Section', 'section'],
] as const;

export function StudentList({ students }: { students: Member[] }): ReactNode {
  const course = useCourse();
  const [filter, setFilter] = useState(UNFILTERED);
  const { menu, dialog } = useMemberMenus();
  if (students.length === 0) {
    return (
      <Empty icon={Users} title="No students yet">
        <p>
          {mayEditPeople(course)
            ? 'Import your class list as it is, from Canvas, Moodle or a spreadsheet. You see what it would do before anything changes.'
            : 'They appear here once an instructor has added them.'}
        </p>
      </Empty>
    );
  }

  const sectionOf = ({ section }: Member): string => section || NO_SECTION;
  const sections = [...new Set(students.map(sectionOf))].sort(compareText);
  const hasSections = sections.some((name) => name !== NO_SECTION);
  // An edit may have emptied the section that was chosen.
  const section = hasSections && sections.includes(filter.section) ? filter.section : '';
  const matches = search(students, filter.text).filter(
    (student) => !section || sectionOf(student) === section,
  );
  const shown = matches.filter(({ dropped }) => filter.showsDropped || !dropped);
  const dropped = students.filter((student) => student.dropped).length;

  return (
    <div className="stack">
      <div className="row bottom people-filters">
        <TextField
          label="Search"
          type="search"
          placeholder="Name, email or number"
          value={filter.text}
          onChange={(text) => setFilter({ ...filter, text })}
        />
        {hasSections && (
          <SelectField
            label="Section"
            options={[
              ['', 'All sections'],
              ...sections.map((name) => [name, name.trim() || 'No section'] as const),
            ]}
            value={section}
            onChange={(chosen) => setFilter({ ...filter, section: chosen })}
          />
        )}
        {dropped > 0 && (
          <Check
            label={`Show dropped (${formatNumber(dropped)})`}
            checked={filter.showsDropped}
            onChange={(showsDropped) => setFilter({ ...filter, showsDropped })}
          />
        )}
        <p className="soft" role="status">
          {counted(shown.length, 'student')}
        </p>
      </div>
      {shown.length > 0 ? (
        <PersonTable
          key={JSON.stringify(filter)}
          label="Students"
          people={shown}
          name={({ id, name, dropped: isDropped }) => (
            <>
              <Link href={`/students/${id}`}>{name}</Link> {isDropped && <Badge>Dropped</Badge>}
            </>
          )}
          columns={DETAILS.filter(([, key]) => students.some((student) => student[key])).map(
            ([heading, key]) => [heading, (student: Member) => student[key]],
          )}
          menu={menu}
        />
      ) : (
        <Empty icon={SearchX} title="No student matches">
          {matches.length > 0 ? (
            <Button onClick={() => setFilter({ ...filter, showsDropped: true })}>
              Show {counted(matches.length, 'dropped student')}
            </Button>
          ) : (
            <Button onClick={() => setFilter(UNFILTERED)}>Clear the search</Button>
          )}
        </Empty>
      )}
      {dialog}
    </div>
  );
}
