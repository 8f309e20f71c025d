import { Injectable } from '@nestjs/common';
import { v5 as uuidOfName } from 'uuid';
import { Database, HOUR, MINUTE, RequestError, fromNow, parseStoredJson, sha256 } from '#platform';
import { randomSecret } from '../codes.js';
import { staleLaunchError } from './login.service.js';
import type { Launch } from './read-launch.js';

/**
 * A ticket is a secret that stands for a verified launch. It carries the launch from one page to
 * the next in a hidden form field, because cookies may be blocked. It is never renewed.
 */
@Injectable()
export class Tickets {
  constructor(private readonly database: Database) {}

  /**
   * A ticket issued with `proofHash` cannot be read, only redeemed with the browser's proof. One
   * without `sources` rests on the user's role in an LMS course that we keep no enrolment for.
   */
  async issue(
    launch: Launch,
    {
      proofHash,
      sources = [launch.platformId, unenrolledSourceOf(launch)],
    }: { proofHash?: string; sources?: string[] } = {},
  ): Promise<string> {
    const ticket = randomSecret();
    await this.database.ltiTicket.create({
      data: {
        hash: sha256(ticket),
        platformId: launch.platformId,
        proofHash,
        sources,
        launch: JSON.stringify(launch),
        expiresAt: fromNow(proofHash ? 2 * MINUTE : 2 * HOUR),
      },
    });
    return ticket;
  }

  /** Ends the tickets that this user got as a teacher of an LMS course which is not linked. */
  async endUnenrolled(launch: Launch): Promise<void> {
    const source = unenrolledSourceOf({ ...launch, role: 'instructor' });
    await this.database.$executeRaw`SELECT end_credentials(ARRAY[${source}::uuid])`;
  }

  async read(ticket: string): Promise<Launch> {
    const { launch, proofHash } = await this.find(ticket);
    if (proofHash !== null) throw staleLaunchError();
    return launch;
  }

  async redeemWithProof(ticket: string, proof: string): Promise<Launch> {
    const { hash, launch, proofHash } = await this.find(ticket);
    const { count } = await this.database.ltiTicket.deleteMany({ where: { hash } });
    if (count === 0) throw staleLaunchError();
    if (proofHash !== sha256(proof)) throw otherBrowserError();
    return launch;
  }

  private async find(
    ticket: string,
  ): Promise<{ hash: string; launch: Launch; proofHash: string | null }> {
    const row = await this.database.ltiTicket.findFirst({
      where: { hash: sha256(ticket), expiresAt: { gt: new Date() }, platform: { isEnabled: true } },
      include: { platform: true },
    });
    if (!row) throw staleLaunchError();
    const launch = parseStoredJson<Launch>(row.launch);
    if (!row.platform.deploymentIds.includes(launch.deploymentId)) throw staleLaunchError();
    return { ...row, launch };
  }
}

function unenrolledSourceOf({ platformId, deploymentId, context, person, role }: Launch): string {
  return uuidOfName(JSON.stringify([deploymentId, context.id, person.sub, role]), platformId);
}

export function otherBrowserError(): RequestError {
  return new RequestError(
    'unauthenticated',
    'other-browser',
    'Stepmark cannot tell that this launch began in this browser. If it keeps happening, allow cookies for Stepmark, or have the link open in a new window.',
  );
}
