export interface SetChoice {
  id: string;
  title: string;
  points: number;
  isPublished: boolean;
  isPractice: boolean;
}

export interface CourseChoice {
  id: string;
  name: string;
}

/** What a verified launch leads to. A `path` is in the web app, and carries a session. */
export type Outcome =
  | { kind: 'enter'; path: string }
  | { kind: 'wait'; for: 'course' | 'set' | 'publishing' }
  | {
      kind: 'set-up';
      ticket: string;
      title: string;
      /** The courses that this user teaches through this LMS. */
      taught: CourseChoice[];
      /** If the LMS course is a copy: the original's course, where the user teaches it. */
      copy?: { original?: CourseChoice };
    }
  | {
      kind: 'choose';
      ticket: string;
      courseName: string;
      sets: SetChoice[];
      multiple: boolean;
      /** Set if the choice is for a link that exists, and not for a new one. */
      linkTitle?: string;
      path?: string;
    }
  | { kind: 'return'; url: string; token: string };
