import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CampusDatabase } from './campus-database.js';
import { findPgBouncer } from './find-servers.js';
import { freePort } from './free-port.js';
import { until } from './until.js';

/** A PgBouncer on loopback, in front of one database. */
export class PgBouncer {
  url = '';
  private readonly folder = mkdtempSync(join(tmpdir(), 'stepmark-pgbouncer-'));
  private child?: ChildProcess;

  /** `settings` are those of the section [pgbouncer]. */
  async start(database: CampusDatabase, settings: Record<string, string | number>): Promise<this> {
    const url = new URL(database.url);
    const [config, users] = [join(this.folder, 'pgbouncer.ini'), join(this.folder, 'users')];
    const all = {
      listen_addr: '127.0.0.1',
      listen_port: await freePort(),
      unix_socket_dir: '',
      auth_type: 'scram-sha-256',
      auth_file: users,
      // It refuses to run as root.
      ...(process.getuid?.() === 0 && { user: 'nobody' }),
      ...settings,
    };
    const lines = [
      '[databases]',
      `${database.name} = host=127.0.0.1 port=${url.port}`,
      '[pgbouncer]',
      ...Object.entries(all).map(([name, value]) => `${name} = ${value}`),
    ];
    chmodSync(this.folder, 0o755);
    writeFileSync(config, `${lines.join('\n')}\n`);
    writeFileSync(users, `"${url.username}" "${url.password}"\n`);

    const child = spawn(findPgBouncer() ?? 'pgbouncer', [config]);
    await once(child, 'spawn');
    this.child = child;
    let output = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => (output += text));
    await until('PgBouncer to start', () => {
      if (child.exitCode !== null) throw new Error(`PgBouncer did not start:\n${output}`);
      return output.includes('process up');
    });
    url.port = String(all.listen_port);
    this.url = url.href;
    return this;
  }

  async remove(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
    rmSync(this.folder, { recursive: true });
  }
}
