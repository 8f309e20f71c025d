import type { Lms } from './lms.js';
import {
  AGS,
  type Column,
  type Course,
  type Reply,
  type Request,
  type Result,
  type User,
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
    const column = course.columns.find(({ id }) => id === /items\/([^/]+)/i.exec(path)?.[1]);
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
    const column = columnIn(admit(['result.readonly'], 'v2.resultcontainer'));
    const asked = request.fields.get('user_id');
    const all = [...column.results]
      .filter(([userId]) => [null, userId].includes(asked))
      .flatMap(([userId, result]) => describeResult(lms, column, userId, result) ?? []);
    // Not documented, but other tools allow for it.
    if (lms.mode === 'brightspace' && asked && all.length === 0) return { status: 404 };
    const { items, headers } = page(lms, request, all, 10);
    return { status: 200, headers, body: items };
  }
  if (!/line_?items$/i.test(path)) {
    const course = admit(['lineitem', 'lineitem.readonly'], 'v2.lineitem');
    return { status: 200, body: describe(lms, course, columnIn(course)) };
  }
  if (method === 'POST') return createColumn(lms, admit(['lineitem'], 'v2.lineitem'), body);
  return listColumns(
    lms,
    admit(['lineitem', 'lineitem.readonly'], 'v2.lineitemcontainer'),
    request,
  );
}

function describe(lms: Lms, course: Course, column: Column): object {
  const { label, scoreMaximum, resourceId = '', linkId, dueAt } = column;
  return {
    id: columnUrl(lms, course, column),
    label,
    scoreMaximum,
    resourceId,
    resourceLinkId: linkId,
    endDateTime: dueAt,
  };
}

function describeResult(lms: Lms, column: Column, userId: string, result: Result) {
  const { score, override, given } = result;
  const { scoreMaximum } = column;
  if (lms.mode === 'canvas') {
    const resultMaximum = given?.maximum ?? scoreMaximum;
    const scaled = score && (score * resultMaximum) / scoreMaximum;
    const resultScore = given?.isByTool ? given.score : scaled;
    return { userId, resultScore: resultScore ?? undefined, resultMaximum };
  }
  const resultScore = override === undefined ? score : override;
  const resultMaximum = result.oldMaximum ?? scoreMaximum;
  if (resultScore !== null) return { userId, resultScore, resultMaximum };
  // Moodle lists a grade that a teacher has emptied, but not one that the tool has.
  return override === undefined ? undefined : { userId };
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
  const user = course.users.find(({ sub }) => sub === userId);
  const takes = { canvas: canvasTakes, moodle: moodleTakes }[lms.mode as string];
  const after =
    takes?.(lms, column, score, before, isStudent) ?? othersTake(lms, score, before, user);
  // A message without a final score erases the grade.
  const isScored = scoreGiven !== undefined && gradingProgress === 'FullyGraded';
  const scaled = isScored ? (scoreGiven * column.scoreMaximum) / (scoreMaximum ?? 1) : null;
  column.results.set(userId, {
    ...after,
    score: scaled && Number(scaled.toFixed(5)),
    given: { score: isScored ? scoreGiven : null, maximum: scoreMaximum ?? 1, isByTool: true },
    oldMaximum: undefined,
    isExcused: after.isExcused && !isScored,
  });
}

/** The refusals for a user are as hypothesis/lms has met them, and the 422 as D2L documents it. */
function othersTake({ mode }: Lms, score: Score, before: Result, user?: User): Result {
  const time = Date.parse(score.timestamp ?? '');
  if (mode === 'blackboard' && !user) {
    throw refused(mode, 400, `User could not be found: ${score.userId}`);
  }
  if (!user) throw refused(mode, 403, 'User in requested score is not enrolled in the org unit');
  if (user.state === 'deleted') throw refused(mode, 404, 'User in requested score does not exist');
  if (user.state === 'ungradable') throw refused(mode, 422, 'Unprocessable Entity');
  if (time < before.time) throw refused(mode, 409, 'Conflict');
  return { ...before, time };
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
  if (column.state === 'locked' || before.isLocked)
    throw refused('moodle', 500, 'Internal Server Error');
  // An activity's column keeps Moodle's own time, not the message's.
  return { ...before, time: column.linkId ? lms.now : stamp };
}
