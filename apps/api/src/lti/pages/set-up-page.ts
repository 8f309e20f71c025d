import type { Outcome } from '#lms';
import { type Html, hidden, html } from './html.js';
import { GUESS_TIME_ZONE } from './scripts.js';
import type { LtiPage } from './send-page.js';

type Offer = Extract<Outcome, { kind: 'set-up' }>;

export function setUpPage(offer: Offer, error?: string): LtiPage {
  const body = html`<p>${offer.title} is not linked to a course in Stepmark yet.</p>
    ${error !== undefined && html`<p class="notice" data-tone="bad" role="alert">${error}</p>`}
    ${
      offer.copy !== undefined &&
      html`<p class="notice" data-tone="info">
        It is a copy of a course that uses Stepmark. For a new term, create a new course: last
        term's grades then stay as they are.
      </p>`
    }
    ${createForm(offer)} ${offer.taught.length > 0 && taughtForm(offer)} ${codeForm(offer)}`;
  return { title: 'Set up this course', body, script: GUESS_TIME_ZONE };
}

function form(
  { ticket }: Offer,
  action: string,
  heading: string,
  fields: Html,
  submit: string,
): Html {
  return html`<form class="card stack" method="post" action="set-up">
    <h2>${heading}</h2>
    ${hidden('ticket', ticket)} ${hidden('action', action)} ${fields}
    <div class="row">
      <button class="button ${action === 'create' && 'primary'}">${submit}</button>
    </div>
  </form>`;
}

function createForm(offer: Offer): Html {
  const { title, copy } = offer;
  const zones = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  const sets = copy?.original
    ? html`<label class="check">
        <input type="checkbox" name="copySets" checked />
        <span>
          Copy the problem sets of ${copy.original.name}
          <span class="field-hint"
            >They arrive as drafts without dates, and the copied links open them.</span
          >
        </span>
      </label>`
    : html`<p class="soft small">
        You do not teach the original, so ask its instructor to export the problem sets for you.
      </p>`;
  const fields = html`<div class="field">
      <label for="name">Name</label>
      <input class="input" id="name" name="name" value="${title}" maxlength="200" required />
    </div>
    <div class="field">
      <label for="timeZone">Time zone</label>
      <select class="input" id="timeZone" name="timeZone">
        ${zones.map((zone) => html`<option>${zone}</option>`)}
      </select>
    </div>
    ${copy !== undefined && sets}`;
  return form(offer, 'create', 'Create a course', fields, 'Create course');
}

function taughtForm(offer: Offer): Html {
  const fields = html`<div class="field">
      <label for="courseId">Course</label>
      <select class="input" id="courseId" name="courseId">
        ${offer.taught.map(({ id, name }) => html`<option value="${id}">${name}</option>`)}
      </select>
    </div>
    ${sameTerm(offer)}`;
  return form(offer, 'taught', 'Add it as a section of a course of yours', fields, 'Add section');
}

function codeForm(offer: Offer): Html {
  const fields = html`<div class="field">
      <label for="code">Link code</label>
      <input
        class="input"
        id="code"
        name="code"
        autocomplete="off"
        aria-describedby="hint"
        required
      />
      <p class="field-hint" id="hint">
        Sign in to Stepmark, and make one in the course's Settings, under LMS.
      </p>
    </div>
    ${sameTerm(offer)}`;
  return form(offer, 'code', 'Link a course that is in Stepmark already', fields, 'Link course');
}

function sameTerm({ copy }: Offer): Html | undefined {
  return (
    copy &&
    html`<label class="check">
      <input type="checkbox" name="isSameTerm" />
      <span>This is another section of the same term as its original</span>
    </label>`
  );
}
