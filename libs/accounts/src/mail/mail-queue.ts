import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { JobQueue } from '#platform';

export const MAIL_QUEUE = 'mail';

/** There is one job, with no data, for all mail. So one worker sends at a time, and keeps the pace. */
export type MailJob = Record<string, never>;

@Injectable()
export class MailQueue extends JobQueue<MailJob> {
  constructor(@InjectQueue(MAIL_QUEUE) queue: Queue) {
    super(queue);
  }

  requestSending(): Promise<void> {
    return this.addJob('send', {}, { attempts: 1 });
  }
}
