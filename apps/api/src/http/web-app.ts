import { readFile } from 'node:fs/promises';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { type Settings, packagePath } from '#platform';

const FOLDER = packagePath('dist', 'web');

// Any site may frame the app, as an LMS must. In a frame it never uses the session cookie.
const POLICY = [
  "default-src 'self'",
  "base-uri 'self'",
  "form-action 'self'",
  "object-src 'none'",
].join('; ');

/** Serves the built pages. The app has its own routes, so a browser gets it for any unknown address. */
export async function serveWebApp(
  fastify: FastifyInstance,
  { publicUrl }: Settings,
): Promise<void> {
  const base = publicUrl ? new URL(`${publicUrl}/`).pathname : '/';
  const page = await readFile(`${FOLDER}/index.html`, 'utf8');
  const sendPage = (reply: FastifyReply): FastifyReply =>
    reply
      .headers({
        'Content-Security-Policy': POLICY,
        'Referrer-Policy': 'same-origin',
        'Cache-Control': 'no-cache',
      })
      .type('text/html; charset=utf-8')
      .send(page.replace('<base href="/"', () => `<base href="${base}"`));

  fastify.get('/', (_request, reply) => sendPage(reply));
  fastify.addHook('onRequest', ({ is404, method, url, headers }, reply, done) => {
    const isPage = is404 && method === 'GET' && headers.accept?.includes('text/html');
    if (isPage && !url.startsWith('/api/')) sendPage(reply);
    else done();
  });
  // A file's name holds a hash of its content.
  await fastify.register(fastifyStatic, {
    root: `${FOLDER}/assets`,
    prefix: '/assets/',
    decorateReply: false,
    preCompressed: true,
    immutable: true,
    maxAge: '1y',
  });
}
