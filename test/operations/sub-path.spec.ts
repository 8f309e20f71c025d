import { expect, test } from '@jest/globals';
import { BrowserClient, tokenOf } from '../support/browser-client.js';
import { Classroom } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer({ STEPMARK_PUBLIC_URL: 'https://example.edu/homework' });

test('the cookie is for the sub-path alone, and signing out also ends one for the whole host', async () => {
  const room = await Classroom.open(administrator());
  const token = tokenOf(await room.linkFor(await room.addMember('student')));
  const [browser, earlier] = [1, 2].map(() => new BrowserClient(administrator().url));
  await earlier.ok('POST', '/links/redeem', { token });
  const signedIn = await browser.post('/links/redeem', { token });
  browser.cookie += `; ${earlier.cookie}`;
  const signedOut = await browser.send('DELETE', '/session');

  for (const { headers } of [signedIn, signedOut])
    expect(headers.get('set-cookie')).toContain('; Path=/homework;');
  expect((await earlier.get('/me')).status).toBe(401);
});
