import { useQuery } from '@tanstack/react-query';
import { CalendarPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../../api/client';
import { mayEditCourse, useCourse } from '../../course/course';
import { sectionNames } from '../../people/sections';
import { Button } from '../../ui/button';
import { FormDialog } from '../../ui/dialog';
import { counted } from '../../ui/format';
import { Menu } from '../../ui/menu';
import { Badge, ErrorNotice } from '../../ui/notice';
import { Section } from '../../ui/page';
import { Table } from '../../ui/table';
import { Time } from '../../ui/time';
import { type ProblemSet, setParams, useStudents } from '../queries';
import { DATE_FIELDS, SectionDialog, saveSections } from './section-dialog';

/** It shows nothing in a course without sections, and only a button until one has dates. */
export function SectionDates({ set }: { set: ProblemSet }): ReactNode {
  const course = useCourse();
  const mayEdit = mayEditCourse(course);
  const [editing, setEditing] = useState<{ section?: string }>();
  const [removing, setRemoving] = useState<string>();
  const { data: students = [] } = useStudents();
  const { data: items, error } = useQuery({
    queryKey: ['sets', 'section-dates', set.id],
    queryFn: async () =>
      (await dataOf(api.GET('/problem-sets/{setId}/section-dates', setParams(set.id)))).items,
  });
  if (!items) return <ErrorNotice error={error} />;
  const free = sectionNames(students).filter((name) =>
    items.every(({ section }) => section.toLowerCase() !== name.toLowerCase()),
  );
  const add = mayEdit && free.length > 0 && (
    <Button icon={CalendarPlus} onClick={() => setEditing({})}>
      Give a section other dates
    </Button>
  );
  return (
    <>
      {items.length === 0 ? (
        add && <div className="row">{add}</div>
      ) : (
        <Section
          title="Dates for sections"
          lead="Solutions and hidden marks wait until the set has closed for every section."
          actions={add}
        >
          <Table label="Dates for sections">
            <thead>
              <tr>
                <th>Section</th>
                {DATE_FIELDS.map(([key, label]) => (
                  <th key={key}>{label}</th>
                ))}
                {mayEdit && <td />}
              </tr>
            </thead>
            <tbody>
              {items.map(({ section, students: count, ...dates }) => (
                <tr key={section}>
                  <th scope="row" className="nowrap">
                    {section}{' '}
                    <Badge tone={count === 0 ? 'warning' : 'plain'}>
                      {counted(count, 'student')}
                    </Badge>
                  </th>
                  {DATE_FIELDS.map(([key]) => (
                    <td key={key} className="nowrap">
                      {dates[key] ? (
                        <Time at={dates[key]} zone={course.timeZone} />
                      ) : (
                        <span className="soft">Not changed</span>
                      )}
                    </td>
                  ))}
                  {mayEdit && (
                    <td className="end row-menu">
                      <Menu dots label={`Change the dates of ${section}`}>
                        <button onClick={() => setEditing({ section })}>Change…</button>
                        <button onClick={() => setRemoving(section)}>Remove…</button>
                      </Menu>
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </Table>
        </Section>
      )}
      {editing && (
        <SectionDialog
          set={set}
          items={items}
          free={free}
          {...editing}
          onClose={() => setEditing(undefined)}
        />
      )}
      {removing !== undefined && (
        <FormDialog
          title="Remove these dates?"
          submit="Remove"
          danger
          act={() =>
            saveSections(
              set.id,
              items.filter(({ section }) => section !== removing),
            )
          }
          onClose={() => setRemoving(undefined)}
        >
          <p>{removing} goes back to the set’s own dates, also for answers that are already in.</p>
        </FormDialog>
      )}
    </>
  );
}
