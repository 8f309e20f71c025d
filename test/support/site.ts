import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { type Build, StepmarkProcess } from './stepmark-process.js';
import { until } from './until.js';

const STOP_MS = 20_000;

/** See inject-faults.js. */
type Fault = 'grader-throws' | 'check-fails';

/**
 * A temporary folder, closed to other users, and the processes that a test starts on it. Its server
 * runs a Postgres of its own, which a test may stop or kill. Most specs need only a `SharedSite`.
 */
export class Site {
  readonly folder = mkdtempSync(join(process.env.TEST_FOLDER, 'site '));
  readonly data = join(this.folder, 'data');
  /** The database that is meant when none is named. */
  database = 'postgres';
  /** A command that runs each process, such as `nice`. */
  protected launcher: string[] = [];
  private readonly processes: StepmarkProcess[] = [];

  constructor(private readonly build: Build = 'bundled') {}

  run(args: string[], settings: Record<string, string> = {}): StepmarkProcess {
    const started = new StepmarkProcess(
      this.build,
      args,
      {
        TEST_FAULTS: this.folder,
        ...settings,
      },
      this.launcher,
    );
    this.processes.push(started);
    return started;
  }

  serve(settings: Record<string, string> = {}): Promise<StepmarkProcess> {
    return this.run(['serve', '--port', '0', '--data', this.data], settings).ready();
  }

  async withFault<Result>(fault: Fault, during: () => Promise<Result>): Promise<Result> {
    writeFileSync(join(this.folder, fault), '');
    try {
      return await during();
    } finally {
      rmSync(join(this.folder, fault));
    }
  }

  /** The embedded Postgres, while it runs. */
  get postgres(): { pid: number; port: number } | undefined {
    const file = join(this.data, 'postgres', 'postmaster.pid');
    // Postgres may remove the file at any moment, so asking first whether it exists would race.
    try {
      const [pid, , , port] = readFileSync(file, 'utf8').split('\n');
      return { pid: Number(pid), port: Number(port) };
    } catch (error) {
      if (error.code === 'ENOENT') return undefined;
      throw error;
    }
  }

  databaseUrl(name = this.database): string {
    const password = readFileSync(join(this.data, 'postgres.password'), 'utf8');
    return `postgres://stepmark:${password}@127.0.0.1:${this.postgres?.port}/${name}`;
  }

  async connect(database?: string): Promise<pg.Client> {
    const client = new pg.Client(this.databaseUrl(database));
    // Tests stop the database under their own connections. A query would still fail.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  }

  async sql<Row extends pg.QueryResultRow>(
    text: string,
    values: unknown[] = [],
    database?: string,
  ): Promise<Row[]> {
    const client = await this.connect(database);
    try {
      return (await client.query<Row>(text, values)).rows;
    } finally {
      await client.end();
    }
  }

  /** How many of this site's queries are held up by locks. Autovacuum may wait for one too. */
  async blockedQueries(): Promise<number> {
    const blocked = await this.sql(`SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE NOT granted AND backend_type = 'client backend'`);
    return blocked.length;
  }

  async remove(): Promise<void> {
    for (const started of this.processes.reverse()) {
      const lastResort = setTimeout(() => void started.stop('SIGKILL'), STOP_MS);
      await started.stop();
      clearTimeout(lastResort);
    }
    const leftover = this.postgres;
    if (leftover && isAlive(leftover.pid)) {
      process.kill(leftover.pid, 'SIGINT');
      await until('Postgres to stop', () => !this.postgres || !isAlive(leftover.pid));
    }
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
