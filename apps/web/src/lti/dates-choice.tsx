import { CalendarClock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import type { LmsSection } from './sections';

const WORDS = {
  own: {
    state: 'Deadlines are those of the sets. Due dates in Canvas have no effect here.',
    action: "Use Canvas's dates",
    effects: [
      "Each student gets the Due and Until dates that Canvas has for them, even if they are earlier than the set's. Late credit is counted again from those.",
      "Canvas gives the dates only when a student opens the assignment there. Until then the set's own hold, so keep them right for most of the class.",
    ],
  },
  lms: {
    state:
      "Deadlines come from Canvas, each time a student opens an assignment. A set's Extensions page lists them.",
    action: "Use the sets' dates",
    effects: [
      "These students go back to each set's own deadlines at once, past sets too, and their late credit is counted again. Extensions that were granted here stay.",
    ],
  },
};

export function DatesChoice({ section: { id, dates } }: { section: LmsSection }): ReactNode {
  const params = { path: { courseId: useCourse().id, sectionId: id } };
  // The dialog keeps the state that it was opened in, while the page goes on refreshing.
  const [leaving, setLeaving] = useState<keyof typeof WORDS>();
  if (dates === 'unavailable') return null;
  return (
    <div className="row apart">
      <p className="small">{WORDS[dates].state}</p>
      <UnlessArchived>
        <Button small icon={CalendarClock} onClick={() => setLeaving(dates)}>
          {WORDS[dates].action}
        </Button>
      </UnlessArchived>
      {leaving && (
        <FormDialog
          title={`${WORDS[leaving].action}?`}
          submit="Use these dates"
          act={() =>
            api.PUT('/courses/{courseId}/lms/sections/{sectionId}/dates', {
              params,
              body: { dates: leaving === 'own' ? 'lms' : 'own' },
            })
          }
          onClose={() => setLeaving(undefined)}
        >
          {WORDS[leaving].effects.map((text) => (
            <p key={text}>{text}</p>
          ))}
        </FormDialog>
      )}
    </div>
  );
}
