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

/**
 * What to show after a launch. Each `path` is a page of the web app, with a session token in it.
 */
export type LaunchResult =
  | { kind: 'enter'; path: string }
  | { kind: 'wait'; for: 'course' | 'set' | 'publishing' }
  | {
      kind: 'set-up';
      ticket: string;
      title: string;
      /** The courses that this user teaches through this LMS. */
      taught: CourseChoice[];
      /**
       * Set if the LMS course is a copy. `original` is the course it came from, if this user
       * teaches it.
       */
      copy?: { original?: CourseChoice };
    }
  | {
      kind: 'choose';
      ticket: string;
      courseName: string;
      sets: SetChoice[];
      multiple: boolean;
      /** Set when the choice is for an existing link, and unset when a new link is being made. */
      linkTitle?: string;
      path?: string;
    }
  | { kind: 'return'; url: string; token: string };
