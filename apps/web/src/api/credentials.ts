import { recall, remember } from './storage';

export const IS_FRAMED = window.self !== window.top;

let bearer = recall('sessionStorage', 'session');
let csrfToken: string | null = null;

// An LMS launch hands its session over in the fragment.
const handedOver = /^#session=(\S+)$/.exec(location.hash)?.[1];
if (handedOver) {
  keepBearer(handedOver);
  history.replaceState(null, '', location.pathname + location.search.replace(/^\?\d+$/, ''));
}

/** A session that belongs to this tab alone, in place of the cookie. */
export function keepBearer(token: string | null): void {
  bearer = token;
  remember('sessionStorage', 'session', token);
}

export function keepCsrfToken(token: string | null): void {
  csrfToken = token;
}

/** A frame never uses the cookie, so another site gains nothing by framing these pages. */
export function withCredentials(request: Request): Request {
  const signed = new Request(request, { credentials: IS_FRAMED ? 'omit' : 'same-origin' });
  if (IS_FRAMED) signed.headers.set('X-Stepmark-Framed', 'yes');
  if (signed.headers.has('Authorization')) return signed;
  if (bearer) signed.headers.set('Authorization', `Bearer ${bearer}`);
  else if (csrfToken) signed.headers.set('X-CSRF-Token', csrfToken);
  return signed;
}
