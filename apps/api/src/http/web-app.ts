import { readFile } from 'node:fs/promises';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { type Settings, packagePath } from '#platform';

const FOLDER = packagePath('dist', 'web');

// There is no `frame-ancestors` rule, because an LMS must be able to show the app in a frame. That
// is safe because the app never uses the session cookie while it is framed.
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "base-uri 'self'",
  "form-action 'self'",
  "object-src 'none'",
].join('; ');

/**
 * Serves the built web app. The app does its own routing, so a browser that asks for any unknown
 * path outside `/api/` gets the app's page.
 */
export async function serveWebApp(
  fastify: FastifyInstance,
  { publicUrl }: Settings,
): Promise<void> {
  const base = publicUrl ? new URL(`${publicUrl}/`).pathname : '/';
  const page = await readFile(`${FOLDER}/index.html`, 'utf8');
  const sendPage = (reply: FastifyReply): FastifyReply =>
    reply
      .headers({
        'Content-Security-Policy': CONTENT_SECURITY_POLICY,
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
  // Each file's name holds a hash of its content, so browsers may cache it for good.
  await fastify.register(fastifyStatic, {
    root: `${FOLDER}/assets`,
    prefix: '/assets/',
    decorateReply: false,
    preCompressed: true,
    immutable: true,
    maxAge: '1y',
  });
}
