import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { pointsPossible } from '#courses';
import { Database, type SetProblem } from '#platform';
import { textIfValid, webUrlSchema } from '../lenient-schemas.js';
import { launchUrlOf } from '../platforms/tool-configuration.js';
import type { AssignmentRow, ContextRow, PlatformRow } from '../rows.js';
import { ServiceClient, readReply } from '../services/service-client.js';
import { extendUrl } from '../services/service-urls.js';
import { CANVAS, MEDIA, SCOPE } from '../lti-constants.js';

const lineItemSchema = z.object({
  id: webUrlSchema,
  resourceId: textIfValid,
  resourceLinkId: textIfValid,
});

export interface GradedSet {
  id: string;
  title: string;
  problems: Pick<SetProblem, 'points' | 'isDropped'>[];
}

/**
 * Describes a set's grade column, which LTI calls a line item. Moodle accepts only a whole-number
 * maximum, by default up to 100. Where the set's points do not fit, the column is out of 100 and
 * the LMS scales each score.
 */
export function lineItemOf({ id, title, problems }: GradedSet, family: string | null): object {
  const points = pointsPossible(problems);
  const fits = points > 0 && (family !== 'moodle' || (Number.isInteger(points) && points <= 100));
  return { label: title, scoreMaximum: fits ? points : 100, resourceId: id, tag: 'stepmark' };
}

/** Finds or creates the grade column for a link whose launches do not say which it is. */
@Injectable()
export class GradeColumns {
  constructor(
    private readonly database: Database,
    private readonly services: ServiceClient,
  ) {}

  /**
   * Returns the column's URL, or a note on why there is none. It searches before it creates,
   * because creating twice would make two columns.
   */
  async findOrCreate(
    platform: PlatformRow,
    { context, linkId, id }: AssignmentRow & { context: ContextRow },
    set: GradedSet,
    signal: AbortSignal,
  ): Promise<{ lineItemUrl: string } | { checkNote: string }> {
    const { lineItemsUrl: url, scopes } = context;
    const scope = [SCOPE.readLineItems, SCOPE.lineItems].find((one) => scopes.includes(one));
    if (!url || !scope) return { checkNote: 'The LMS gives this link no grade column.' };

    const others = await this.database.ltiAssignment.findMany({
      where: { contextId: context.id, id: { not: id }, lineItemUrl: { not: null } },
    });
    const search = async (
      query: Record<string, string>,
    ): Promise<z.output<typeof lineItemSchema>[]> => {
      const call = { platform, signal, scope, url: extendUrl(url, '', query) };
      const items = await this.services.readAll(
        { ...call, mediaType: MEDIA.lineItems },
        z.array(lineItemSchema),
      );
      return items.filter((item) => !others.some(({ lineItemUrl }) => lineItemUrl === item.id));
    };
    const ofLink = linkId === null ? [] : await search({ resource_link_id: linkId });
    const found =
      ofLink.find(({ resourceId }) => resourceId === set.id) ??
      ofLink.find(({ resourceLinkId }) => resourceLinkId === linkId) ??
      (await search({ resource_id: set.id })).find(({ resourceId }) => resourceId === set.id);
    if (found) return { lineItemUrl: found.id };

    if (linkId === null) return { checkNote: 'The link is not saved in the LMS yet.' };
    if (others.some(({ setId }) => setId === set.id)) {
      return { checkNote: "The set's grades go to the column of another link." };
    }
    if (!scopes.includes(SCOPE.lineItems)) {
      return { checkNote: 'The link has no grade column, and Stepmark is not allowed to add one.' };
    }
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
    return { lineItemUrl: readReply(lineItemSchema, reply).id };
  }
}
