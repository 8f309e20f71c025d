import type { Schemas } from '../api/types';

export type Endpoint = Schemas['Webhook'];
export type EventType = Endpoint['events'][number];

export interface EndpointPath {
  courseId: string;
  webhookId: string;
}

/** Query options for the webhook pages, which poll because deliveries happen in the background. */
export const POLLING = { refetchInterval: 3000 };

export const EVENTS: readonly (readonly [EventType, string])[] = [
  ['grade.changed', "A student's points for a set change"],
  ['submission.graded', 'An answer gets its grade'],
  ['problem_set.published', 'A set is published'],
  ['regrade.completed', 'A regrade has been applied'],
];
