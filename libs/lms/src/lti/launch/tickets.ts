import { Injectable } from '@nestjs/common';
import { Database, HOUR, MINUTE, RequestError, fromNow, parseStoredJson, sha256 } from '#platform';
import { randomSecret } from '../codes.js';
import { staleLaunchError } from './login.service.js';
import type { Launch } from './read-launch.js';

/**
 * A ticket is a secret that stands for a verified launch. It carries the launch from one page to
 * the next in a hidden form field, because cookies may be blocked.
 */
@Injectable()
export class Tickets {
  constructor(private readonly database: Database) {}

  /** A ticket issued with `proofHash` cannot be read, only redeemed with the browser's proof. */
  async issue(launch: Launch, proofHash?: string): Promise<string> {
    const ticket = randomSecret();
    await this.database.ltiTicket.create({
      data: {
        hash: sha256(ticket),
        platformId: launch.platformId,
        proofHash,
        launch: JSON.stringify(launch),
        expiresAt: fromNow(proofHash ? 2 * MINUTE : 2 * HOUR),
      },
    });
    return ticket;
  }

  async read(ticket: string): Promise<Launch> {
    const { launch, proofHash } = await this.find(ticket);
    if (proofHash !== null) throw staleLaunchError();
    return parseStoredJson(launch);
  }

  async redeemWithProof(ticket: string, proof: string): Promise<Launch> {
    const { hash, launch, proofHash } = await this.find(ticket);
    const { count } = await this.database.ltiTicket.deleteMany({ where: { hash } });
    if (count === 0) throw staleLaunchError();
    if (proofHash !== sha256(proof)) throw otherBrowserError();
    return parseStoredJson(launch);
  }

  private async find(
    ticket: string,
  ): Promise<{ hash: string; launch: string; proofHash: string | null }> {
    const row = await this.database.ltiTicket.findFirst({
      where: { hash: sha256(ticket), expiresAt: { gt: new Date() }, platform: { isEnabled: true } },
    });
    if (!row) throw staleLaunchError();
    return row;
  }
}

export function otherBrowserError(): RequestError {
  return new RequestError(
    'unauthenticated',
    'other-browser',
    'Stepmark cannot tell that this launch began in this browser. If it keeps happening, allow cookies for Stepmark, or have the link open in a new window.',
  );
}
