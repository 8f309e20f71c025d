import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { WebhookView } from '#lms';
import { openAs, sharedBrowser } from '../support/browser.js';
import { type Classroom, RIGHT, homework } from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { ALLOW_LOOPBACK, receivers } from '../support/webhook-receiver.js';
import { Sender } from '../support/webhook-sender.js';

const { administrator } = sharedServer(ALLOW_LOOPBACK);
const open = sharedBrowser();
const { receiverFor, unregistered } = receivers();

async function openWebhooks(room: Classroom): Promise<Page> {
  const { browser } = await room.invite('instructor');
  return openAs(open, browser, `/courses/${room.id}/settings/webhooks`);
}

async function press(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await page.getByRole('button', { name, exact: true }).click();
}

async function takeSecret(page: Page): Promise<string> {
  const secret = await page.getByLabel('Signing secret').inputValue();
  await press(page, 'Done');
  expect(await page.content()).not.toContain(secret);
  return secret;
}

test('an instructor adds an endpoint, tests it, rotates its secret and deletes it', async () => {
  const { room } = await homework(administrator());
  const receiver = await unregistered(room);
  const page = await openWebhooks(room);
  await page.getByText('No endpoints yet').waitFor();
  await expectSound(page, 'webhooks-empty');
  await expectLoadingAndError(page, /api\/v1\/.*\/webhooks$/);

  await press(page, 'Add endpoint');
  await page.getByLabel('Address').fill('hooks');
  await press(page, 'Add');
  await page.getByText('This must be a URL that starts with https://.').waitFor();
  await page.getByLabel('regrade.completed').uncheck();
  await expectSound(page, 'webhooks-new');
  await page.getByLabel('Address').fill(receiver.url);
  await press(page, 'Add');
  await page.getByLabel('Signing secret').waitFor();
  await expectSound(page, 'webhooks-secret');
  receiver.secret = await takeSecret(page);
  const [created] = await administrator().all<WebhookView>(`/courses/${room.id}/webhooks`);
  receiver.id = created.id;
  expect(created.events).toEqual(['submission.graded', 'grade.changed', 'problem_set.published']);

  await page.getByRole('link', { name: receiver.url }).click();
  await page.getByText('No events yet').waitFor();
  await press(page, 'Manage', 'Rotate secret', 'Rotate');
  const second = await takeSecret(page);
  await page.getByText('The previous secret works too').waitFor();
  await press(page, 'Send a test event');
  await page.getByRole('list', { name: 'Deliveries' }).getByText('Delivered').waitFor();
  expect(receiver.events()).toMatchObject([{ type: 'webhook.test' }]);
  expect(receiver.verify(receiver.calls[0], second).type).toBe('webhook.test');

  await press(page, 'Manage', 'Delete', 'Delete endpoint');
  await page.getByText('No endpoints yet').waitFor();
});

test('the log gives the reason for a failure as text, and an event can be replayed', async () => {
  const { room, student, variantId } = await homework(administrator());
  const receiver = await receiverFor(room, ['grade.changed']);
  receiver.behave = (response) => void response.writeHead(410).end('<b>Moved</b> to a new server');
  await student.submit(variantId, RIGHT);
  const page = await openWebhooks(room);
  await page.getByText('Stepmark turned this endpoint off').waitFor();
  await expectSound(page, 'webhooks-off');

  await page.getByRole('link', { name: receiver.url }).click();
  const log = page.getByRole('list', { name: 'Deliveries' });
  await log.getByText('410 Gone: <b>Moved</b> to a new server').first().waitFor();
  await expectLoadingAndError(page, /\/deliveries\?/);
  receiver.behave = () => 200;
  await press(page, 'Turn on');
  await log.getByText('Delivered').waitFor();
  await press(page, 'Replay grade.changed Member 1, Homework 1');
  await log.getByText('Body and 3 attempts').click();
  await log.getByText('"points": 10').waitFor();

  receiver.behave = () => 500;
  await press(page, 'Send a test event');
  await log.getByText('Failed').waitFor();
  await expectSound(page, 'webhooks-log');
  await page.getByLabel('Show').selectOption('Waiting');
  await page.getByText('No such events').waitFor();
});

test('the incoming endpoint gets a secret, shows what came page by page, and is turned off', async () => {
  const { room } = await homework(administrator());
  const page = await openWebhooks(room);
  await press(page, 'Create a secret');
  const lms = new Sender(room, await takeSecret(page));
  await page.getByText('No messages yet').waitFor();
  expect(await page.getByLabel('Address for signed messages').inputValue()).toBe(
    `${administrator().url}/api/v1${lms.path}/messages`,
  );

  await lms.send('student.enrolled', { name: 'Student 2', login: 's2' });
  await lms.send('student.dropped', { login: 'nobody' });
  await lms.post('{}', {});
  await page.getByText('This course has no such student.').waitFor();
  await page.getByText('The header webhook-id is missing.').waitFor();
  await expectSound(page, 'webhooks-incoming');

  for (let count = 0; count < 24; count++) await lms.send('student.dropped', { login: 's2' });
  await press(page, 'Older');
  await page.getByText('This course has no such student.').waitFor({ state: 'detached' });
  expect(await page.getByRole('list', { name: 'Messages' }).innerText()).toContain(
    'Enrolled Student 2.',
  );

  await press(page, 'Turn off', 'Remove the secret');
  await page.getByText('This course takes no messages').waitFor();
  expect((await lms.send('student.dropped', { login: 's2' })).status).toBe(404);
});
