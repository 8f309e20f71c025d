import type { Lms } from './lms.js';
import {
  AGS,
  type Column,
  type Course,
  type Reply,
  type Request,
  type Result,
  refused,
} from './model.js';
import { admitCall, page, serviceUrl } from './tokens.js';

const CANVAS_SUBMISSION = 'https://canvas.instructure.com/lti/submission';

export interface Score {
  userId?: string;
  timestamp?: string;
  activityProgress?: string;
  gradingProgress?: string;
  scoreGiven?: number;
  scoreMaximum?: number;
  submission?: { submittedAt?: string };
  [CANVAS_SUBMISSION]?: { new_submission?: boolean };
}

export function columnUrl(lms: Lms, course: Course, { id }: Column): string {
  return serviceUrl(lms, course, `lineitems/${id}${lms.mode === 'moodle' ? '/lineitem' : ''}`);
}

export function serveGrades(lms: Lms, request: Request): Reply {
  const { method, path, body } = request;
  const admit = (scopes: string[], type: string): Course =>
    admitCall(
      lms,
      request,
      scopes.map((scope) => `${AGS}scope/${scope}`),
      `application/vnd.ims.lis.${type}+json`,
    );
  const columnIn = (course: Course): Column => {
    const column = course.columns.find(({ id }) => id === path.split('/')[6]);
    if (!column) throw refused(lms.mode, 404, 'Not Found');
    if (column.state === 'foreign')
      throw refused(lms.mode, lms.mode === 'canvas' ? 412 : 403, 'Not this tool');
    return column;
  };

  if (method === 'POST' && path.endsWith('/scores')) {
    const course = admit(['score'], 'v1.score');
    if (body.includes('\n')) throw new Error('Moodle would echo this into its status line.');
    takeScore(lms, course, columnIn(course), JSON.parse(body) as Score);
    return { status: 200, body: lms.mode === 'canvas' ? { resultUrl: request.url.href } : null };
  }
  if (path.endsWith('/results')) {
    const { results, scoreMaximum } = columnIn(admit(['result.readonly'], 'v2.resultcontainer'));
    const all = [...results].map(([userId, { score, override }]) => ({
      userId,
      resultScore: override ?? score ?? undefined,
      resultMaximum: scoreMaximum,
    }));
    const { items, headers } = page(lms, request, all, 10);
    return { status: 200, headers, body: items };
  }
  if (!/line_?items$/.test(path)) return { status: 404 };
  if (method === 'POST') return createColumn(lms, admit(['lineitem'], 'v2.lineitem'), body);
  return listColumns(
    lms,
    admit(['lineitem', 'lineitem.readonly'], 'v2.lineitemcontainer'),
    request,
  );
}

function describe(lms: Lms, course: Course, column: Column): object {
  const { label, scoreMaximum, resourceId = '', linkId } = column;
  return {
    id: columnUrl(lms, course, column),
    label,
    scoreMaximum,
    resourceId,
    resourceLinkId: linkId,
  };
}

function listColumns(lms: Lms, course: Course, request: Request): Reply {
  const fits = (name: string, value?: string): boolean =>
    [null, value].includes(request.fields.get(name));
  const found = course.columns.filter(
    ({ linkId, resourceId }) => fits('resource_link_id', linkId) && fits('resource_id', resourceId),
  );
  const { items, headers } = page(lms, request, found, 10);
  return { status: 200, headers, body: items.map((column) => describe(lms, course, column)) };
}

function createColumn(lms: Lms, course: Course, body: string): Reply {
  const { label, scoreMaximum, resourceId } = JSON.parse(body) as Partial<Column>;
  if (!label || !scoreMaximum) throw refused(lms.mode, 400, 'Bad Request');
  const column = { id: lms.newId(), label, scoreMaximum, resourceId, results: new Map() };
  course.columns.push(column);
  return { status: 201, body: describe(lms, course, column) };
}

function takeScore(lms: Lms, course: Course, column: Column, score: Score): void {
  const {
    userId = '',
    timestamp = '',
    activityProgress,
    gradingProgress,
    scoreGiven,
    scoreMaximum,
  } = score;
  const isWhole =
    /^\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}(Z|[+-][\d:]+)$/.test(timestamp) &&
    activityProgress &&
    gradingProgress;
  if (!userId || !isWhole) throw refused(lms.mode, 400, 'Incorrect score received');
  const isStudent = course.users.some(({ sub, role }) => sub === userId && role === 'student');
  const before = column.results.get(userId) ?? { score: null, time: 0, attempts: 0 };
  const after = (lms.mode === 'canvas' ? canvasTakes : moodleTakes)(
    lms,
    column,
    score,
    before,
    isStudent,
  );
  // A message without a final score erases the grade.
  const isScored = scoreGiven !== undefined && gradingProgress === 'FullyGraded';
  const scaled = isScored ? (scoreGiven * column.scoreMaximum) / (scoreMaximum ?? 1) : null;
  column.results.set(userId, { ...after, score: scaled && Number(scaled.toFixed(5)) });
}

function canvasTakes(
  lms: Lms,
  column: Column,
  score: Score,
  before: Result,
  isStudent: boolean,
): Result {
  const { timestamp = '', scoreGiven, scoreMaximum = 0 } = score;
  const { submittedAt = new Date(lms.now).toISOString() } = score.submission ?? {};
  const isNew = score[CANVAS_SUBMISSION]?.new_submission ?? true;
  const refuse = (status: number, message: string): never => {
    throw refused('canvas', status, message);
  };
  if (!isStudent) refuse(422, 'User not found in course or is not a student');
  if (Date.parse(timestamp) < before.time)
    refuse(400, `Provided timestamp of ${timestamp} before last updated timestamp`);
  if (Date.parse(submittedAt) > lms.now + 60_000)
    refuse(400, 'Provided submitted_at timestamp in the future');
  if (scoreGiven !== undefined && !(scoreGiven >= 0 && scoreMaximum > 0))
    refuse(422, 'Bad ScoreGiven or ScoreMaximum');
  if (column.state === 'unpublished') refuse(422, 'This assignment is still unpublished');
  if (isNew && before.attempts >= (column.allowedAttempts ?? Infinity)) {
    refuse(422, 'The maximum number of allowed attempts has been reached for this submission');
  }
  return {
    ...before,
    time: Date.parse(timestamp),
    ...(isNew && { attempts: before.attempts + 1, submittedAt }),
  };
}

function moodleTakes(
  lms: Lms,
  column: Column,
  score: Score,
  before: Result,
  isStudent: boolean,
): Result {
  const seconds = (time: number): number => Math.floor(time / 1000);
  const stamp = Date.parse(score.timestamp ?? '');
  if (!isStudent || (score.scoreGiven !== undefined && score.scoreMaximum === undefined)) {
    throw refused('moodle', 400, 'Incorrect score received');
  }
  if (seconds(before.time) >= seconds(stamp))
    throw refused('moodle', 409, 'Refusing score with an earlier timestamp');
  if (column.state === 'locked') throw refused('moodle', 500, 'Internal Server Error');
  // An activity's column keeps Moodle's own time, not the message's.
  return { ...before, time: column.linkId ? lms.now : stamp };
}
