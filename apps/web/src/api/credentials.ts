import { readStorage, writeStorage } from './storage';

export const IS_FRAMED = window.self !== window.top;

let bearer = readStorage('sessionStorage', 'session');
let csrfToken: string | null = null;

// After an LMS launch, the session's token arrives in the address as "#session=TOKEN". It is taken
// out of the address, so that it does not stay in the browser's history. After a reload of our own
// it arrives in the history's state, which no link can set.
const tokenFromAddress = /^#session=(\S+)$/.exec(location.hash)?.[1];
const tokenFromReload = (history.state as { session?: string } | null)?.session;
if (tokenFromAddress && isFromOurLaunch(tokenFromAddress)) setBearerToken(tokenFromAddress);
else if (tokenFromReload) setBearerToken(tokenFromReload);
if (tokenFromAddress ?? tokenFromReload) {
  history.replaceState(null, '', location.pathname + location.search);
}

/**
 * Anyone can put their own session in a link, and whoever followed it would work under their name.
 * A real launch either comes from one of our LTI pages, or has just set a cookie for this token.
 */
function isFromOurLaunch(token: string): boolean {
  if (document.referrer.startsWith(new URL('lti/', document.baseURI).href)) return true;
  const name = `stepmark_launched_${token.slice(-12)}`;
  return document.cookie
    .split('; ')
    .some((pair) => [`${name}=yes`, `${name}_plain=yes`].includes(pair));
}

/** Stores a session token for this tab alone. Requests then send it in place of the cookie. */
export function setBearerToken(token: string | null): void {
  bearer = token;
  writeStorage('sessionStorage', 'session', token);
}

export function setCsrfToken(token: string | null): void {
  csrfToken = token;
}

/** A frame never uses the cookie, so another site gains nothing by framing these pages. */
export function withCredentials(request: Request): Request {
  const authorized = new Request(request, { credentials: IS_FRAMED ? 'omit' : 'same-origin' });
  if (IS_FRAMED) authorized.headers.set('X-Stepmark-Framed', 'yes');
  if (authorized.headers.has('Authorization')) return authorized;
  if (bearer) authorized.headers.set('Authorization', `Bearer ${bearer}`);
  else if (csrfToken) authorized.headers.set('X-CSRF-Token', csrfToken);
  return authorized;
}
