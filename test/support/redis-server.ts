import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { findRedis } from './find-servers.js';
import { freePort } from './free-port.js';
import { until } from './until.js';

/** A Redis on loopback that saves nothing, so that a restart loses every job. */
export class RedisServer {
  private readonly password = randomUUID();
  private port = 0;
  private child?: ChildProcess;

  constructor(private readonly folder: string) {}

  get url(): string {
    return `redis://:${this.password}@127.0.0.1:${this.port}`;
  }

  /** On the same port each time. */
  async start(): Promise<void> {
    this.port ||= await freePort();
    const flags = ['--bind', '127.0.0.1', '--port', String(this.port), '--save', ''];
    const child = spawn(findRedis() ?? 'redis-server', [...flags, '--requirepass', this.password], {
      cwd: this.folder,
    });
    await once(child, 'spawn');
    this.child = child;
    let output = '';
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
    await until('Redis to start', () => {
      if (child.exitCode !== null) throw new Error(`Redis did not start:\n${output}`);
      return output.includes('Ready to accept connections');
    });
  }

  async kill(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }

  async call(command: string, ...values: string[]): Promise<unknown> {
    const client = new Redis(this.url);
    try {
      return await client.call(command, ...values);
    } finally {
      client.disconnect();
    }
  }
}
