import { LINK_DAYS, STARTUP_TOKEN_DAYS } from '#accounts';

/** What the operator needs to know in order to use an API that has just started. */
export interface StartupInfo {
  url: string;
  publicUrl?: string;
  /** Unset once there is an administrator. */
  setupLink?: string;
  offersDemo: boolean;
  /** Unset if the operator has set STEPMARK_ADMIN_TOKEN, because we must not print their secret. */
  token?: string;
}

export function startupMessage({
  url,
  publicUrl,
  setupLink,
  offersDemo,
  token,
}: StartupInfo): string {
  return [
    `Stepmark is running at ${url}${publicUrl ? `, for the public at ${publicUrl}` : ''}`,
    ...(offersDemo ? ['Open that address in a browser to try the demo course.'] : []),
    `API reference: ${url}/docs`,
    '',
    ...(setupLink
      ? [
          `Create the administrator. This link works once, within ${LINK_DAYS} days:\n  ${setupLink}`,
          '',
        ]
      : []),
    token
      ? `Administrator token, good for ${STARTUP_TOKEN_DAYS} days:\n  ${token}`
      : 'The administrator token is the value of STEPMARK_ADMIN_TOKEN.',
    '',
    'Create a course:',
    `  curl ${url}/api/v1/courses \\`,
    `    -H "Authorization: Bearer ${token ?? '$STEPMARK_ADMIN_TOKEN'}" \\`,
    `    -d '{"name": "Algorithms", "timeZone": "UTC"}'`,
    '',
    'Press Ctrl-C to stop.',
  ].join('\n');
}
