import { randomUUID } from 'node:crypto';
import { expect } from '@jest/globals';
import { Site } from '../support/site.js';
import type { StepmarkProcess } from '../support/stepmark-process.js';
import { until } from '../support/until.js';
import { ADMIN_TOKEN, Balancer, UNDER_LOAD } from './balancer.js';
import { Course } from './course.js';
import { survive } from './survive.js';

const NAMES = ['api-1', 'api-2', 'worker-1', 'worker-2'];

/** Two APIs and two workers on one Postgres, which knows each by its name. */
export class Cluster {
  readonly site = new Site();
  course!: Course;
  private readonly processes = new Map<string, StepmarkProcess>();
  private settings = { ...UNDER_LOAD, STEPMARK_SECRET_KEY: randomUUID() };

  /** Starts all four at once on an empty database. */
  async open(settings: Record<string, string> = {}): Promise<void> {
    this.settings = { ...this.settings, ...settings };
    // This server only lends its Postgres.
    await this.site.serve();
    await this.site.sql('CREATE DATABASE shared');
    this.site.database = 'shared';
    await this.start();
    const apis = () => [...this.processes.values()].filter(({ url }) => url !== '');
    this.course = await Course.open(new Balancer(apis, ADMIN_TOKEN));
  }

  async close(): Promise<void> {
    await this.course?.receiver.close();
    await this.stop('SIGKILL');
    await this.site.remove();
  }

  async start(names = NAMES): Promise<void> {
    await Promise.all(
      names.map((name) => {
        const DATABASE_URL = `${this.site.databaseUrl()}?application_name=${name}`;
        const command = name.startsWith('api') ? ['api', '--port', '0'] : ['worker'];
        const started = this.site.run(command, { ...this.settings, DATABASE_URL });
        this.processes.set(name, started);
        return started.ready();
      }),
    );
  }

  /** Returns their exit statuses. */
  stop(signal: NodeJS.Signals, names = NAMES): Promise<unknown[]> {
    return Promise.all(names.map(async (name) => this.processes.get(name)?.stop(signal)));
  }

  expectAllRunning(): void {
    const ended = [...this.processes.values()].filter(({ isRunning }) => !isRunning);
    expect(ended.map(({ output }) => output)).toEqual([]);
  }

  /** Kills the API that is storing an answer and the worker that is publishing. The others finish. */
  async surviveKills(): Promise<void> {
    let killed: string[] = [];
    await survive(this.site, this.course, ['no reply'], async ({ holders }) => {
      killed = [holders.submission, holders.publish];
      expect(await this.stop('SIGKILL', killed)).toEqual([null, null]);
    });
    await this.start(killed);
    this.expectAllRunning();
  }

  /** Sends SIGTERM to all four, and lets the work under way go on only once they are stopping. */
  async stopInOrder(release: () => Promise<void>): Promise<void> {
    const stopped = this.stop('SIGTERM');
    await until('all to be stopping', () =>
      [...this.processes.values()].every(({ output }) => output.includes('Stepmark is stopping.')),
    );
    const { acknowledged } = this.course.submitting[0];
    const before = acknowledged.length;
    await release();
    expect(await stopped).toEqual([0, 0, 0, 0]);
    // No API is left to repeat it to, so it was the held request that was answered.
    await until('the held submission to be answered', () => acknowledged.length > before);
  }
}
