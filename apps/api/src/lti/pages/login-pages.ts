import type { Login, PlatformView, PlatformStorage } from '#lms';
import { hiddenInput, html } from './html.js';
import { CLOSE_REGISTRATION, STORE_PROOF, READ_PROOF } from './scripts.js';
import type { LtiPage } from './send-page.js';

const NO_SCRIPT = html`<noscript>Stepmark needs JavaScript.</noscript>`;

/** Stores the browser's proof in the LMS's window, and then goes on with the login. */
export function storeProofPage(
  { target, origin }: PlatformStorage,
  { url, state, proof }: Login & { state: string; proof: string },
  fallback: string,
): LtiPage {
  const body = html`<div
      id="storage"
      data-target="${target}"
      data-origin="${origin}"
      data-key="stepmark-${state}"
      data-value="${proof}"
      data-next="${url}"
      data-fallback="${fallback}"
    ></div>
    ${NO_SCRIPT}`;
  return { title: 'Opening…', body, script: STORE_PROOF };
}

/** Reads the proof back from the LMS's window, and posts it to `/lti/confirm`. */
export function readProofPage(
  { target, origin }: PlatformStorage,
  state: string,
  ticket: string,
): LtiPage {
  const body = html`<form
      id="storage"
      method="post"
      action="confirm"
      data-target="${target}"
      data-origin="${origin}"
      data-key="stepmark-${state}"
    >
      ${hiddenInput('ticket', ticket)} ${hiddenInput('proof', '')}
    </form>
    ${NO_SCRIPT}`;
  return { title: 'Opening…', body, script: READ_PROOF };
}

export function newWindowPage({ request }: Login): LtiPage {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(request)) {
    if (value !== undefined && name !== 'lti_storage_target') query.set(name, value);
  }
  const body = html`<p>Your browser does not let Stepmark sign you in inside this page.</p>
    <div class="row">
      <a class="button primary" href="login?${query.toString()}" target="_blank">
        Open in a new window
      </a>
    </div>
    <p class="soft small">
      It works once for each time that this page is loaded. If the new window shows this message
      too, allow cookies for Stepmark. A teacher who is selecting content should instead save the
      activity with a grade, open it, and choose its problem set there.
    </p>`;
  return { title: 'Continue in a new window', body };
}

export function registeredPage({ name, caution }: PlatformView): LtiPage {
  const body = html`<p>${name} and Stepmark now know each other.</p>
    ${
      caution !== null &&
      html`<p class="notice" data-tone="warning">
        Stepmark's administrator must approve it, under Administration, before it can launch.
        ${caution}
      </p>`
    }
    <p>In the LMS, activate the tool and make it available to courses.</p>
    <div class="row">
      <button id="close" class="button primary" data-soon="${caution ? 'no' : 'yes'}">
        Finish
      </button>
    </div>`;
  return { title: 'Stepmark is registered', body, script: CLOSE_REGISTRATION };
}

export function errorPage(
  { status, detail, code }: { status: number; detail: string; code: string },
  isLaunch: boolean,
): LtiPage {
  const isWorthRetrying = isLaunch && status !== 403;
  const body = html`<p class="notice as-typed" data-tone="bad" role="alert">${detail}</p>
    ${isWorthRetrying && html`<p>Go back to your LMS, reload its page, and open the link again.</p>`}
    <p class="soft small">If you ask for help, quote <code>${code}</code>.</p>`;
  return { title: isLaunch ? 'Stepmark could not open' : 'Stepmark was not registered', body };
}
