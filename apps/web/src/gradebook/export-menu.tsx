import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, saveFile } from '../api/client';
import { useCourse } from '../course/course';
import { FormDialog } from '../ui/dialog';
import { Check, SelectField } from '../ui/fields';
import { counted } from '../ui/format';
import { Menu } from '../ui/menu';
import { Notice } from '../ui/notice';
import { MoodleSteps, type Values } from './moodle-steps';
import type { Gradebook, Student } from './rows';

const FORMATS = {
  xlsx: { name: 'Excel workbook', advice: 'Every student, whatever the table is filtered to.' },
  csv: {
    name: 'CSV file',
    advice:
      'Every student, whatever the table is filtered to. Excel drops leading zeros from ids when it opens a CSV file; the workbook keeps them.',
  },
  canvas: {
    name: 'Canvas import file',
    advice:
      'In Canvas, open Grades and choose Import. A blank cell clears a grade that is already there, so read its preview.',
  },
  moodle: {
    name: 'Moodle import file',
    advice: 'For a course whose grades do not reach Moodle by themselves.',
  },
};
type Format = keyof typeof FORMATS;

const IDENTIFIERS = [
  ['email', 'Email address'],
  ['studentNumber', 'ID number'],
  ['login', 'Username'],
] as const;
type Identifier = (typeof IDENTIFIERS)[number][0];
const VALUES = [
  ['points', 'Points'],
  ['percent', 'Percentages'],
] as const;
const MAX_NAMES_LISTED = 8;

export function ExportMenu({ gradebook }: { gradebook: Gradebook }): ReactNode {
  const [format, setFormat] = useState<Format>();
  return (
    <>
      <Menu label="Export" icon={Download}>
        {(Object.keys(FORMATS) as Format[]).map((key) => (
          <button key={key} type="button" onClick={() => setFormat(key)}>
            {FORMATS[key].name}…
          </button>
        ))}
      </Menu>
      {format && (
        <ExportDialog gradebook={gradebook} format={format} onClose={() => setFormat(undefined)} />
      )}
    </>
  );
}

interface DialogProps {
  gradebook: Gradebook;
  format: Format;
  onClose: () => void;
}

function ExportDialog({
  gradebook: { students, problemSets },
  format,
  onClose,
}: DialogProps): ReactNode {
  const { id: courseId } = useCourse();
  const studentsWithout = (key: Identifier): Student[] =>
    students.filter((student) => !student.dropped && !student[key]);
  const [set, setSet] = useState('');
  const [byProblem, setByProblem] = useState(false);
  // A new grade item in Moodle is out of 100, and Moodle does not scale what it imports.
  const [values, setValues] = useState<Values>(format === 'moodle' ? 'percent' : 'points');
  const [zeros, setZeros] = useState(false);
  const [dropped, setDropped] = useState(false);
  const [matchBy, setMatchBy] = useState(() =>
    IDENTIFIERS.map(([key]) => key).reduce((best, key) =>
      studentsWithout(key).length < studentsWithout(best).length ? key : best,
    ),
  );
  const save = (): Promise<void> =>
    saveFile(
      api.GET('/courses/{courseId}/gradebook', {
        parseAs: 'blob',
        params: {
          path: { courseId },
          query: {
            format,
            matchBy,
            values,
            set: set || undefined,
            dropped: String(dropped),
            columns: byProblem ? 'problems' : 'sets',
            missing: zeros ? 'zero' : 'blank',
          },
        },
      }),
    );
  const isForLms = format === 'canvas' || format === 'moodle';

  return (
    <FormDialog title={FORMATS[format].name} submit="Download" act={save} onClose={onClose}>
      <p className="soft">{FORMATS[format].advice}</p>
      <SelectField
        label="Problem sets"
        value={set}
        onChange={setSet}
        options={[['', 'All sets'], ...problemSets.map(({ id, title }) => [id, title] as const)]}
      />
      {format !== 'canvas' && (
        <SelectField label="Grades as" value={values} onChange={setValues} options={VALUES} />
      )}
      {format === 'moodle' && (
        <>
          <SelectField
            label="Identify students by"
            value={matchBy}
            onChange={setMatchBy}
            options={IDENTIFIERS}
          />
          <OmittedStudentsNotice students={studentsWithout(matchBy)} />
        </>
      )}
      <Check label="A column for each problem" checked={byProblem} onChange={setByProblem} />
      <Check label="Write 0 where there is no score" checked={zeros} onChange={setZeros} />
      {!isForLms && students.some((student) => student.dropped) && (
        <Check label="Include dropped students" checked={dropped} onChange={setDropped} />
      )}
      {format === 'moodle' && (
        <MoodleSteps
          identifier={new Map(IDENTIFIERS).get(matchBy) ?? ''}
          values={values}
          byProblem={byProblem}
          sets={problemSets.filter(({ id }) => !set || id === set)}
        />
      )}
    </FormDialog>
  );
}

function OmittedStudentsNotice({ students }: { students: readonly Student[] }): ReactNode {
  if (students.length === 0) return null;
  const names = students.slice(0, MAX_NAMES_LISTED).map(({ name }) => name);
  if (students.length > MAX_NAMES_LISTED)
    names.push(`and ${students.length - MAX_NAMES_LISTED} more`);
  return (
    <Notice tone="warning">
      <p>
        Moodle refuses a file with a row that it cannot match, so{' '}
        {counted(students.length, 'student')} without this identifier will be left out:{' '}
        {names.join('; ')}.
      </p>
    </Notice>
  );
}
