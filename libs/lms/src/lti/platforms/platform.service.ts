import { Injectable } from '@nestjs/common';
import { AuditService, type Principal, differences } from '#accounts';
import {
  Database,
  OutboundClient,
  type Prisma,
  RequestError,
  type Transaction,
  invalid,
  isDuplicate,
  notFound,
} from '#platform';
import type { NewPlatform, PlatformChanges, PlatformView } from './platform.schemas.js';

const include = { _count: { select: { contexts: true } } } as const;
type Row = Prisma.LtiPlatformGetPayload<{ include: typeof include }>;

@Injectable()
export class PlatformService {
  constructor(
    private readonly database: Database,
    private readonly outbound: OutboundClient,
    private readonly audit: AuditService,
  ) {}

  async list(): Promise<PlatformView[]> {
    return (await this.database.ltiPlatform.findMany({ include, orderBy: { id: 'asc' } })).map(
      view,
    );
  }

  async create(
    actor: Principal,
    { enabled, ...given }: NewPlatform & { family?: string; caution?: string },
  ): Promise<PlatformView> {
    await this.assertCallable(given);
    const { deploymentIds = [], readsOurKeySet = false } = given;
    const { learnsDeployments = deploymentIds.length === 0 } = given;
    const data = { ...given, deploymentIds, learnsDeployments, readsOurKeySet, isEnabled: enabled };
    return this.change(actor, 'registered', (transaction) =>
      transaction.ltiPlatform.create({ data, include }),
    );
  }

  async edit(actor: Principal, id: string, changes: PlatformChanges): Promise<PlatformView> {
    const before = await this.find(id);
    await this.assertCallable(changes);
    const { enabled, ...given } = changes;
    const data = { ...given, isEnabled: enabled, caution: enabled ? null : undefined };
    return this.change(
      actor,
      'edited',
      (transaction) => transaction.ltiPlatform.update({ where: { id }, data, include }),
      { changes: differences(before, changes) },
    );
  }

  /** Its sections are unlinked. Courses, members and their work stay. */
  async remove(actor: Principal, id: string): Promise<void> {
    await this.find(id);
    await this.change(actor, 'removed', (transaction) =>
      transaction.ltiPlatform.delete({ where: { id }, include }),
    );
  }

  /** Browsers are sent to the authorization URL, and it is held to the same rules. */
  async assertCallable(platform: PlatformChanges): Promise<void> {
    const faults = [];
    for (const path of ['authorizationUrl', 'tokenUrl', 'keySetUrl'] as const) {
      const message = platform[path] && (await this.outbound.objectionTo(platform[path]));
      if (message) faults.push({ path, code: 'not-allowed', message });
    }
    if (faults.length > 0) throw invalid(faults);
  }

  private async find(id: string): Promise<PlatformView> {
    const row = await this.database.ltiPlatform.findUnique({ where: { id }, include });
    if (!row) throw notFound();
    return view(row);
  }

  private async change(
    actor: Principal,
    verb: string,
    write: (transaction: Transaction) => Promise<Row>,
    details?: object,
  ): Promise<PlatformView> {
    try {
      return await this.database.$transaction(async (transaction) => {
        const row = await write(transaction);
        await this.audit.record(transaction, actor, {
          courseId: null,
          action: `lms_platform.${verb}`,
          subjectId: row.id,
          details: { platform: row.name, ...details },
        });
        return view(row);
      });
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      const message = 'An LMS with this issuer and client ID is registered already.';
      throw new RequestError('conflict', 'already-registered', message);
    }
  }
}

function view(row: Row): PlatformView {
  const { id, name, issuer, clientId, authorizationUrl, tokenUrl, tokenAudience, keySetUrl } = row;
  const { deploymentIds, learnsDeployments, readsOurKeySet, caution } = row;
  return {
    id,
    name,
    issuer,
    clientId,
    authorizationUrl,
    tokenUrl,
    tokenAudience,
    keySetUrl,
    deploymentIds,
    learnsDeployments,
    readsOurKeySet,
    caution,
    enabled: row.isEnabled,
    sections: row._count.contexts,
  };
}
