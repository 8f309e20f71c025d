import type { LaunchResult } from '#lms';
import { type Html, hiddenInput, html } from './html.js';
import { GUESS_TIME_ZONE } from './scripts.js';
import type { LtiPage } from './send-page.js';

type SetUpOptions = Extract<LaunchResult, { kind: 'set-up' }>;

export function setUpPage(options: SetUpOptions, error?: string): LtiPage {
  const body = html`<p>${options.title} is not linked to a course in Stepmark yet.</p>
    ${error !== undefined && html`<p class="notice" data-tone="bad" role="alert">${error}</p>`}
    ${
      options.copy !== undefined &&
      html`<p class="notice" data-tone="info">
        It is a copy, or a later term, of a course that uses Stepmark. For a new term, create a new
        course: last term's grades then stay as they are.
      </p>`
    }
    ${createForm(options)} ${options.taught.length > 0 && ownCourseForm(options)}
    ${codeForm(options)}`;
  return { title: 'Set up this course', body, script: GUESS_TIME_ZONE };
}

function form(
  { ticket }: SetUpOptions,
  action: string,
  heading: string,
  fields: Html,
  submit: string,
): Html {
  return html`<form class="card stack" method="post" action="set-up">
    <h2>${heading}</h2>
    ${hiddenInput('ticket', ticket)} ${hiddenInput('action', action)} ${fields}
    <div class="row">
      <button class="button ${action === 'create' && 'primary'}">${submit}</button>
    </div>
  </form>`;
}

function createForm(options: SetUpOptions): Html {
  const { title, copy } = options;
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
  return form(options, 'create', 'Create a course', fields, 'Create course');
}

function ownCourseForm(options: SetUpOptions): Html {
  const fields = html`<div class="field">
      <label for="courseId">Course</label>
      <select class="input" id="courseId" name="courseId">
        ${options.taught.map(({ id, name }) => html`<option value="${id}">${name}</option>`)}
      </select>
    </div>
    ${sameTermCheckbox(options)}`;
  return form(options, 'taught', 'Add it as a section of a course of yours', fields, 'Add section');
}

function codeForm(options: SetUpOptions): Html {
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
    ${sameTermCheckbox(options)}`;
  return form(options, 'code', 'Link a course that is in Stepmark already', fields, 'Link course');
}

function sameTermCheckbox({ copy }: SetUpOptions): Html | undefined {
  return (
    copy &&
    html`<label class="check">
      <input type="checkbox" name="isSameTerm" />
      <span>This is another section of the same term as its original</span>
    </label>`
  );
}
