import type { FastifyReply } from 'fastify';
import type { LaunchResult, SetChoice } from '#lms';
import { setLaunchedCookie } from '../proof-cookie.js';
import { type Html, hiddenInput, html } from './html.js';
import { SUBMIT } from './scripts.js';
import { type LtiPage, sendPage } from './send-page.js';
import { setUpPage } from './set-up-page.js';

type ResultOfKind<Kind> = Extract<LaunchResult, { kind: Kind }>;

const WAITING_MESSAGES: Record<ResultOfKind<'wait'>['for'], string> = {
  course: 'Your instructor has not set Stepmark up for this course yet.',
  set: 'Your instructor has not chosen a problem set for this link yet.',
  publishing: 'Your instructor has not published this problem set yet.',
};

export function sendLaunchResult(reply: FastifyReply, result: LaunchResult, error?: string): void {
  const { baseUrl } = reply.request;
  switch (result.kind) {
    case 'enter':
      setLaunchedCookie(reply, result.path);
      return redirect(reply, baseUrl + result.path);
    case 'wait':
      return sendPage(reply, waitPage(result));
    case 'set-up':
      return sendPage(reply, setUpPage(result, error));
    case 'choose':
      return sendPage(reply, choosePage(result, baseUrl, error));
    case 'return':
      return sendPage(reply, returnPage(result));
  }
}

export function redirect(reply: FastifyReply, url: string): void {
  reply.header('Cache-Control', 'no-store').redirect(url, 303);
}

function waitPage(result: ResultOfKind<'wait'>): LtiPage {
  const body = html`<p>${WAITING_MESSAGES[result.for]}</p>
    <p class="soft">There is nothing for you to do. Open this link again later.</p>`;
  return { title: 'Not ready yet', body };
}

function choosePage(result: ResultOfKind<'choose'>, baseUrl: string, error?: string): LtiPage {
  const { ticket, courseName, sets, multiple, linkTitle, path } = result;
  const isNewLink = linkTitle === undefined;
  const choices = html`<fieldset class="card">
    <legend class="visually-hidden">Problem sets of ${courseName}</legend>
    <div class="stack">${sets.map((set) => setOption(set, multiple))}</div>
  </fieldset>`;
  const none = html`<div class="empty">
    <strong>No problem sets yet</strong>
    <p>Make one in Stepmark, and then refresh this list.</p>
  </div>`;
  const body = html`<p>
      ${
        isNewLink
          ? `From ${courseName}.`
          : `"${linkTitle}" opens no problem set of ${courseName} yet. Students wait until you choose one.`
      }
    </p>
    ${error !== undefined && html`<p class="notice" data-tone="bad" role="alert">${error}</p>`}
    <form class="stack" method="post" action="choose">
      ${hiddenInput('ticket', ticket)} ${sets.length > 0 ? choices : none}
      <div class="row">
        ${
          sets.length > 0 &&
          html`<button class="button primary" name="action" value="choose">
            ${isNewLink ? 'Add to the LMS' : 'Use this set'}
          </button>`
        }
        <button class="button" name="action" value="refresh" formnovalidate>Refresh</button>
        ${
          isNewLink &&
          html`<button class="button" name="action" value="cancel" formnovalidate>Cancel</button>`
        }
      </div>
    </form>
    ${
      path !== undefined &&
      html`<p><a href="${baseUrl}${path}" target="_blank">Open the course in a new window</a></p>`
    }`;
  return { title: multiple ? 'Choose problem sets' : 'Choose a problem set', body };
}

function setOption(
  { id, title, points, isPractice, isPublished }: SetChoice,
  multiple: boolean,
): Html {
  const pointsLabel = isPractice
    ? 'Practice, without a grade'
    : `${points} point${points === 1 ? '' : 's'}`;
  return html`<label class="check">
    <input type="${multiple ? 'checkbox' : 'radio'}" name="set" value="${id}" />
    <span
      >${title}
      <span class="field-hint">${pointsLabel}${!isPublished && ' · Not published yet'}</span></span
    >
  </label>`;
}

function returnPage({ url, token }: ResultOfKind<'return'>): LtiPage {
  const body = html`<form method="post" action="${url}">
    ${hiddenInput('JWT', token)}
    <button class="button primary">Continue</button>
  </form>`;
  return { title: 'Returning to the LMS…', body, script: SUBMIT, postsTo: url };
}
