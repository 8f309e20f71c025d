import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { FastifyReply } from 'fastify';
import { packagePath } from '#platform';
import { Html, html } from './html.js';

export interface LtiPage {
  title: string;
  body: Html;
  script?: string;
  /** The URL that the page's form posts to, if that is on another site. */
  postsTo?: string;
}

const STYLE = `main { max-width: 38rem; margin: 0 auto; padding: clamp(1rem, 4vw, 2.5rem) 1rem; }
.notice { display: block; }`;

let stylesheets: string[] | undefined;

/** These pages look like the web app because they use its stylesheets. */
function appStylesheets(): string[] {
  return (stylesheets ??=
    readFileSync(packagePath('dist', 'web', 'index.html'), 'utf8').match(/assets\/[^"]+\.css/g) ??
    []);
}

function policyHash(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

export function sendPage(reply: FastifyReply, page: LtiPage): void {
  reply.send(renderPage(reply, page));
}

/**
 * Sets the reply's headers and returns the page's HTML. Any site may frame these pages: we cannot
 * list the allowed ones, because a Canvas registration does not say which address a school uses.
 */
export function renderPage(reply: FastifyReply, { title, body, script, postsTo }: LtiPage): string {
  const { baseUrl } = reply.request;
  const policy = [
    "default-src 'self'",
    "base-uri 'none'",
    `style-src 'self' ${policyHash(STYLE)}`,
    `script-src ${script ? policyHash(script) : "'none'"}`,
    `form-action ${postsTo ? formSource(postsTo) : "'self'"}`,
  ];
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Stepmark</title>
        ${appStylesheets().map((path) => html`<link rel="stylesheet" href="${baseUrl}/${path}" />`)}
        ${new Html(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <main class="stack">
          <div>
            <p class="soft small">Stepmark</p>
            <h1>${title}</h1>
          </div>
          ${body}
        </main>
        ${script !== undefined && new Html(`<script type="module">${script}</script>`)}
      </body>
    </html>`;
  reply
    .headers({
      'Content-Security-Policy': policy.join('; '),
      // The web app knows by the referrer that a session comes from one of these pages.
      'Referrer-Policy': 'strict-origin-when-cross-origin',
      'Cache-Control': 'no-store',
    })
    .type('text/html; charset=utf-8');
  return page.text;
}

/**
 * A Content-Security-Policy cannot name an IPv6 address or a host with an underscore. For such a
 * URL, the form is allowed to post to any host with the same scheme.
 */
function formSource(url: string): string {
  const { host, origin, protocol } = new URL(url);
  return /^[a-z\d.-]+(:\d+)?$/.test(host) ? origin : protocol;
}
