import { type KeyObject, generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { serveGrades } from './grades.js';
import { authorize, type Hint, takeContentItems } from './launches.js';
import {
  type Course,
  type Link,
  type Mode,
  type Reply,
  type Request,
  Refused,
  type Tool,
  type User,
} from './model.js';
import { servePage } from './pages.js';
import { describeSelf, register } from './registration.js';
import { serveRoster } from './roster.js';
import { grantToken } from './tokens.js';

const PATHS = {
  canvas: {
    authorize: '/api/lti/authorize_redirect',
    keys: '/api/lti/security/jwks',
    token: '/login/oauth2/token',
    register: '/api/lti/registrations',
    configuration: '/api/lti/security/openid-configuration',
  },
  moodle: {
    authorize: '/mod/lti/auth.php',
    keys: '/mod/lti/certs.php',
    token: '/mod/lti/token.php',
    register: '/mod/lti/openid-registration.php',
    configuration: '/mod/lti/openid-configuration.php',
  },
  brightspace: {
    authorize: '/d2l/lti/authenticate',
    keys: '/d2l/.well-known/jwks',
    token: '/core/connect/token',
    register: '/registration',
    configuration: '/openid-configuration',
  },
  blackboard: {
    authorize: '/api/v1/gateway/oidcauth',
    keys: '/jwks.json',
    token: '/api/v1/gateway/oauth2/jwttoken',
    register: '/registration',
    configuration: '/openid-configuration',
  },
};

export function newKey(): { kid: string; privateKey: KeyObject; publicKey: KeyObject } {
  return { kid: randomUUID(), ...generateKeyPairSync('rsa', { modulusLength: 2048 }) };
}
const FIRST_KEY = newKey();

/** An LMS on loopback that behaves as the product of its mode does, and refuses what that refuses. */
export class Lms {
  url = '';
  issuer = '';
  tool?: Tool;
  /** The first one signs. */
  keys = [FIRST_KEY];
  readonly courses: Course[] = [];
  readonly hints = new Map<string, Hint>();
  readonly registrationTokens = new Set<string>();
  readonly accessTokens = new Map<string, string[]>();
  readonly usedTokenIds = new Set<string>();
  /** Every call by the tool's server, with the status that it got. */
  readonly calls: (Request & { status: number })[] = [];
  /** How far its clock is ahead, in milliseconds. */
  clockOffset = 0;
  /** Whether its window answers `lti.put_data`. Canvas's mobile apps offer to, and never do. */
  storage: 'works' | 'legacy' | 'silent' = 'works';
  /** The placements that it has for deep linking, if they are not those of its mode. */
  placements?: string[];
  /** Stands between the tool and the LMS. `serve` gives the real reply. */
  interfere?: (request: Request, serve: () => Promise<Reply>) => Promise<Reply> | Reply;
  private lastId = 100;
  private readonly server = createServer(
    (request, response) => void this.answer(request, response),
  );

  private constructor(readonly mode: Mode) {}

  static async start(mode: Mode): Promise<Lms> {
    const lms = new Lms(mode);
    await once(lms.server.listen(0, '127.0.0.1'), 'listening');
    const { port } = lms.server.address() as AddressInfo;
    lms.url = lms.issuer = `http://127.0.0.1:${port}${mode === 'moodle' ? '/moodle' : ''}`;
    return lms;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  endpoint(name: keyof typeof PATHS.canvas): string {
    return this.url + PATHS[this.mode][name];
  }

  get now(): number {
    return Date.now() + this.clockOffset;
  }

  get installed(): Tool {
    if (!this.tool) throw new Error('No tool is registered.');
    return this.tool;
  }

  newId(): string {
    return this.mode === 'moodle' ? String(++this.lastId) : randomUUID();
  }

  addCourse(title: string): Course {
    const course = { id: this.newId(), title, history: [], users: [], links: [], columns: [] };
    this.courses.push(course);
    return course;
  }

  enrol(course: Course, role: User['role'], given: Partial<User> = {}): User {
    const number = ++this.lastId;
    const name = `${role[0].toUpperCase()}${role.slice(1)} ${number}`;
    const user = {
      sub: this.newId(),
      role,
      name,
      email: `${role}${number}@example.edu`,
      canvasId: number,
      ...given,
    };
    course.users.push(user);
    return user;
  }

  addLink(
    course: Course,
    given: Partial<Link> = {},
    scoreMaximum?: number,
    resourceId?: string,
  ): Link {
    const link = {
      id: this.newId(),
      title: 'Link',
      url: this.installed.launchUrl,
      custom: {},
      history: [],
      ...given,
    };
    course.links.push(link);
    if (scoreMaximum !== undefined) {
      const column = {
        id: this.newId(),
        label: link.title,
        linkId: link.id,
        scoreMaximum,
        resourceId,
      };
      course.columns.push({ ...column, results: new Map() });
    }
    return link;
  }

  /** Links keep their URLs and custom values, and everything gets a new id. */
  copy(original: Course, title: string): Course {
    const course = this.addCourse(title);
    course.history = [original.id, ...original.history];
    for (const { id, history, ...link } of original.links) {
      const column = original.columns.find(({ linkId }) => linkId === id);
      this.addLink(
        course,
        { ...link, history: [id, ...history] },
        column?.scoreMaximum,
        column?.resourceId,
      );
    }
    return course;
  }

  private async answer(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = 'GET', headers } = incoming;
    const url = new URL(incoming.url ?? '', this.url);
    const body = await text(incoming).catch(() => '');
    const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
    const fields = isForm ? new URLSearchParams(body) : url.searchParams;
    const request = {
      method,
      url,
      path: url.pathname.replace(/^\/moodle/, ''),
      headers,
      body,
      fields,
    };
    const serve = (): Promise<Reply> =>
      this.route(request).catch((error: unknown) =>
        error instanceof Refused ? error.reply : { status: 400, body: { error: String(error) } },
      );
    const isTool = headers['user-agent']?.startsWith('Stepmark/');
    const reply = await (isTool && this.interfere ? this.interfere(request, serve) : serve());
    if (isTool) this.calls.push({ ...request, status: reply.status });
    const isPage = typeof reply.body === 'string';
    const type = isPage ? 'text/html; charset=utf-8' : 'application/json';
    response.writeHead(reply.status, reply.reason, { 'content-type': type, ...reply.headers });
    response.end(isPage ? reply.body : JSON.stringify(reply.body));
  }

  private async route(request: Request): Promise<Reply> {
    const { path, headers } = request;
    const paths = PATHS[this.mode];
    if (!headers['user-agent']) return { status: 403 };
    if (path === paths.authorize) return authorize(this, request);
    if (path === paths.token) return grantToken(this, request);
    if (path === paths.configuration) return describeSelf(this, request);
    if (path === paths.register) return register(this, request);
    if (path === paths.keys) {
      const keys = this.keys.map(({ kid, publicKey }) => ({
        kid,
        ...publicKey.export({ format: 'jwk' }),
      }));
      return { status: 200, body: { keys } };
    }
    if (path === '/deep-link-return') return takeContentItems(this, request);
    if (/line_?items/i.test(path)) return serveGrades(this, request);
    if (path.endsWith('/memberships')) return serveRoster(this, request);
    return servePage(this, request);
  }
}
