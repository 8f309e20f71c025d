import { randomBytes } from 'node:crypto';
import { Site } from './site.js';
import type { StepmarkProcess } from './stepmark-process.js';

/**
 * A site whose database is a copy of a migrated one, in the Postgres that all specs share. A further
 * database that a spec creates there needs a name that no other spec uses.
 */
export class SharedSite extends Site {
  override database = `site_${randomBytes(8).toString('hex')}`;
  private created?: Promise<unknown>;

  override async serve(settings: Record<string, string> = {}): Promise<StepmarkProcess> {
    this.created ??= this.sql(`CREATE DATABASE ${this.database} TEMPLATE migrated`, [], 'postgres');
    await this.created;
    return super.serve({ DATABASE_URL: this.databaseUrl(), ...settings });
  }

  override databaseUrl(name = this.database): string {
    return new URL(name, process.env.TEST_POSTGRES).href;
  }

  override async blockedQueries(): Promise<number> {
    const blocked = await this.sql(`SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE NOT granted AND datname = current_database()`);
    return blocked.length;
  }
}
