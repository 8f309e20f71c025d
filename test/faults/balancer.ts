import { Client, type ProblemDetails, type Reply } from '../support/client.js';
import type { StepmarkProcess } from '../support/stepmark-process.js';

export const ADMIN_TOKEN = 'an-administrator-token-for-fault-tests';

/** What every process under load is started with. */
export const UNDER_LOAD = {
  STEPMARK_ADMIN_TOKEN: ADMIN_TOKEN,
  STEPMARK_OUTBOUND_ALLOW: '127.0.0.1',
  STEPMARK_RATE_LIMIT: '0',
};

/** Sends each request to the next API that is running. It fails as `fetch` does if there is none. */
export class Balancer extends Client {
  private turn = 0;

  constructor(
    private readonly apis: () => StepmarkProcess[],
    token: string,
  ) {
    super('', token);
  }

  as(token: string): Balancer {
    return new Balancer(this.apis, token);
  }

  override async send<Body = ProblemDetails>(
    ...request: Parameters<Client['send']>
  ): Promise<Reply<Body>> {
    const running = this.apis().filter(({ isRunning }) => isRunning);
    const api = running[this.turn++ % running.length];
    if (!api) throw new TypeError('No API is running.');
    return await new Client(api.url, this.token).send<Body>(...request);
  }
}
