import { Injectable } from '@nestjs/common';
import { Database, MINUTE, RequestError, fromNow } from '#platform';
import { randomSecret } from '../codes.js';
import { ToolKeysService } from '../keys/tool-keys.service.js';
import { type GradedSet, lineItemOf } from '../passback/line-items.js';
import { CANVAS_DATE_PARAMETERS, launchUrlOf } from '../platforms/tool-configuration.js';
import type { ContextRow } from '../rows.js';
import { CLAIM, LTI_VERSION } from '../lti-constants.js';
import type { LaunchResult } from './launch-result.js';
import type { Launch } from './read-launch.js';

/** Answers a deep linking request, in which a teacher picks the sets to add to an LMS course. */
@Injectable()
export class DeepLinker {
  constructor(
    private readonly database: Database,
    private readonly keys: ToolKeysService,
  ) {}

  /**
   * The response is signed only after the choice, because Canvas rejects a token over five minutes
   * old.
   */
  async respond(
    { toolUrl, deploymentId }: Launch,
    { returnUrl, multiple, data }: NonNullable<Launch['deepLinking']>,
    { id: contextId, platformId }: ContextRow,
    sets: (GradedSet & { isPractice: boolean })[],
  ): Promise<LaunchResult> {
    if (!multiple && sets.length > 1) {
      throw new RequestError('invalid', 'one-only', 'The LMS takes only one problem set here.');
    }
    const { clientId, issuer, family } = await this.database.ltiPlatform.findUniqueOrThrow({
      where: { id: platformId },
    });
    const token = await this.keys.sign({
      iss: clientId,
      aud: issuer,
      nonce: randomSecret(),
      [CLAIM.messageType]: 'LtiDeepLinkingResponse',
      [CLAIM.version]: LTI_VERSION,
      [CLAIM.deploymentId]: deploymentId,
      [CLAIM.deepLinkingData]: data ?? undefined,
      [CLAIM.contentItems]: sets.map((set) => ({
        type: 'ltiResourceLink',
        title: set.title,
        url: launchUrlOf(toolUrl, set.id),
        // The link asks for the dates itself, in case Canvas's developer key does not.
        custom: { stepmark_set: set.id, ...(family === 'canvas' && CANVAS_DATE_PARAMETERS) },
        lineItem: set.isPractice ? undefined : lineItemOf(set, family),
      })),
    });

    // The LMS does not tell us the new link's id or its grade column. We store an assignment
    // without them, and the worker searches for the column.
    for (const { id: setId, title, isPractice } of sets) {
      if (isPractice) continue;
      const where = { contextId, setId, linkId: null, lineItemUrl: null };
      await this.database.ltiAssignment.deleteMany({ where });
      await this.database.ltiAssignment.create({
        data: { ...where, title, namedSetId: setId, checkAt: fromNow(MINUTE) },
      });
    }
    return { kind: 'return', url: returnUrl, token };
  }
}
