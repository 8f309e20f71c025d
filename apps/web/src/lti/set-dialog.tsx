import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { fetchAllPages, api } from '../api/client';
import { FormDialog } from '../ui/dialog';
import { SelectField } from '../ui/fields';
import { Loaded } from '../ui/loaded';

interface Props {
  path: { courseId: string; assignmentId: string };
  current?: string;
  onClose: () => void;
}

export function SetDialog({ path, current = '', onClose }: Props): ReactNode {
  const { courseId } = path;
  const [setId, setSetId] = useState(current);
  const sets = useQuery({
    queryKey: ['lms', 'sets', courseId],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/courses/{courseId}/problem-sets', { params: { path: { courseId }, query } }),
      ),
  });
  return (
    <FormDialog
      title="Choose a problem set"
      submit="Use this set"
      act={() =>
        api.PATCH('/courses/{courseId}/lms/assignments/{assignmentId}', {
          params: { path },
          body: { setId },
        })
      }
      onClose={onClose}
    >
      <Loaded query={sets}>
        {(items) => (
          <SelectField
            label="Problem set"
            hint="The link opens it. The grades that Stepmark sent to the link's column are replaced by this set's, or cleared."
            path="setId"
            required
            options={[['', 'Choose…'], ...items.map(({ id, title }) => [id, title] as const)]}
            value={setId}
            onChange={setSetId}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}
