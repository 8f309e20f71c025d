import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { pointsPossible } from '#courses';
import type { SetProblem } from '#platform';
import { idSchema, ifValid, textIfValid, webUrlSchema } from '../lenient-schemas.js';
import { CANVAS, MEDIA, SCOPE } from '../lti-constants.js';
import { launchUrlOf } from '../platforms/tool-configuration.js';
import type { ContextRow, PlatformRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { ServiceClient, readReply } from '../services/service-client.js';
import { extendUrl } from '../services/service-urls.js';
import { ColumnGone, isAboutStudent } from './send-failures.js';

const lineItemSchema = z.object({
  id: webUrlSchema,
  label: textIfValid,
  scoreMaximum: ifValid(z.number().nonnegative()),
  resourceId: textIfValid,
  resourceLinkId: textIfValid,
  endDateTime: ifValid(z.iso.datetime({ offset: true }).transform((time) => new Date(time))),
});
export type LineItem = z.output<typeof lineItemSchema>;

const resultSchema = z.object({
  userId: idSchema,
  resultScore: ifValid(z.number()),
  resultMaximum: z.number().positive().catch(1),
});
export type Result = z.output<typeof resultSchema>;

/** The LMS course that a call is about. */
export interface Gradebook {
  platform: PlatformRow;
  context: ContextRow;
  signal: AbortSignal;
}

export interface GradedSet {
  id: string;
  title: string;
  problems: Pick<SetProblem, 'points' | 'isDropped' | 'pool' | 'poolPick'>[];
}

/**
 * Moodle accepts only a whole-number maximum, by default up to 100. Where the set's points do not
 * fit, the column is out of 100 and the LMS scales each score.
 */
export function maximumFor({ problems }: GradedSet, family: string | null): number {
  const points = pointsPossible(problems);
  const fits = points > 0 && (family !== 'moodle' || (Number.isInteger(points) && points <= 100));
  return fits ? points : 100;
}

export function lineItemOf(set: GradedSet, family: string | null): object {
  const scoreMaximum = maximumFor(set, family);
  return { label: set.title, scoreMaximum, resourceId: set.id, tag: 'stepmark' };
}

function scopeToRead({ scopes }: ContextRow): string | undefined {
  return [SCOPE.readLineItems, SCOPE.lineItems].find((scope) => scopes.includes(scope));
}

/**
 * The calls about an LMS's grade columns, which LTI calls line items. A read that the LMS's
 * launches do not allow gives undefined.
 */
@Injectable()
export class LineItems {
  constructor(private readonly services: ServiceClient) {}

  async list({ platform, context, signal }: Gradebook): Promise<LineItem[] | undefined> {
    const [url, scope] = [context.lineItemsUrl, scopeToRead(context)];
    if (!url || !scope) return undefined;
    const call = { platform, signal, scope, url, mediaType: MEDIA.lineItems };
    return this.services.readAll(call, z.array(lineItemSchema));
  }

  async read({ platform, context, signal }: Gradebook, url: string): Promise<LineItem | undefined> {
    const scope = scopeToRead(context);
    if (!scope) return undefined;
    try {
      const call = { platform, signal, scope, url, mediaType: MEDIA.lineItem };
      return readReply(lineItemSchema, await this.services.send(call));
    } catch (error) {
      throw isNotFound(error) ? new ColumnGone(error.message, 404) : error;
    }
  }

  async create(gradebook: Gradebook, url: string, set: GradedSet): Promise<LineItem> {
    const { platform, context, signal } = gradebook;
    const submissionType = {
      type: 'external_tool',
      external_tool_url: launchUrlOf(context.toolUrl, set.id),
    };
    const reply = await this.services.send({
      platform,
      signal,
      url,
      scope: SCOPE.lineItems,
      mediaType: MEDIA.lineItem,
      body: { ...lineItemOf(set, platform.family), [`${CANVAS}/submission_type`]: submissionType },
    });
    return readReply(lineItemSchema, reply);
  }

  /** What a column holds, by user. With `userId`, the LMS is asked for that user's result alone. */
  async results(
    gradebook: Gradebook,
    lineItemUrl: string,
    userId?: string,
  ): Promise<Map<string, Result> | undefined> {
    const { platform, context, signal } = gradebook;
    if (!context.scopes.includes(SCOPE.readResults)) return undefined;
    const url = extendUrl(lineItemUrl, 'results', userId ? { user_id: userId } : {});
    const call = { platform, signal, url, scope: SCOPE.readResults, mediaType: MEDIA.results };
    try {
      const results = await this.services.readAll(call, z.array(resultSchema));
      return new Map(results.map((result) => [result.userId, result]));
    } catch (error) {
      await this.throwIfGone(gradebook, lineItemUrl, error);
      // Some LMSs answer 404 for a user who has no result yet.
      if (userId && isNotFound(error) && !isAboutStudent(error)) return new Map();
      throw error;
    }
  }

  async postScore(gradebook: Gradebook, lineItemUrl: string, body: object): Promise<void> {
    const { platform, signal } = gradebook;
    const url = extendUrl(lineItemUrl, 'scores');
    const call = { platform, signal, url, body, scope: SCOPE.score, mediaType: MEDIA.score };
    try {
      await this.services.send(call);
    } catch (error) {
      await this.throwIfGone(gradebook, lineItemUrl, error);
      throw error;
    }
  }

  /** Brightspace answers 404 for a deleted user too, so only the column itself can tell. */
  private async throwIfGone(gradebook: Gradebook, url: string, error: unknown): Promise<void> {
    if (!isNotFound(error) || isAboutStudent(error)) return;
    if (!(await this.read(gradebook, url))) throw new ColumnGone(error.message, 404);
  }
}

function isNotFound(error: unknown): error is LmsFailure {
  return error instanceof LmsFailure && error.status === 404;
}
