import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { RIGHT, homework } from './classroom.js';
import type { Client } from './client.js';
import type { Site } from './site.js';

/** An empty database in a site's Postgres. Its owner has the same name, and is no superuser. */
export class CampusDatabase {
  readonly name = `campus_${randomBytes(6).toString('hex')}`;

  private constructor(private readonly site: Site) {}

  static async create(site: Site): Promise<CampusDatabase> {
    const database = new CampusDatabase(site);
    const { name } = database;
    // One round of hashing makes each of the many connections cheap.
    const role = `SET scram_iterations = 1; CREATE ROLE ${name} LOGIN PASSWORD 'secret'`;
    await site.sql(role, [], 'postgres');
    await site.sql(`CREATE DATABASE ${name} OWNER ${name}`, [], 'postgres');
    return database;
  }

  get url(): string {
    const url = new URL(this.site.databaseUrl(this.name));
    return Object.assign(url, { username: this.name, password: 'secret' }).href;
  }

  /** Runs as the superuser. */
  sql(text: string) {
    return this.site.sql(text, [], this.name);
  }

  start(args: string[], url = this.url) {
    const data = join(this.site.folder, this.name);
    return this.site.run([...args, '--data', data], { DATABASE_URL: url });
  }

  /** Runs a command that ends by itself. */
  async run(args: string[], url = this.url) {
    const started = this.start(args, url);
    return { status: await started.exitStatus, output: started.output };
  }
}

/** Publishes a set, which takes the queue and a worker, and hands in a right answer. */
export async function expectHomeworkToWork(administrator: Client) {
  const work = await homework(administrator);
  const { body } = await work.student.submit(work.variantId, RIGHT);
  expect(body.grade?.score).toBe(1);
  return { ...work, submission: body };
}
