import type { Page } from 'playwright-core';
import type { Member } from '#courses';
import type { Classroom } from '../support/classroom.js';

export const MARKUP = '<img src=x onerror=alert(1)>';

export const press = (page: Page, name: string) =>
  page.getByRole('button', { name, exact: true }).click();

/** Chooses from the menu of someone's row. */
export async function choose(page: Page, person: string, item: string): Promise<void> {
  await press(page, `Actions for ${person}`);
  await press(page, item);
}

/** Submits the open dialog, and waits for it to close. */
export async function confirm(page: Page, name: string): Promise<void> {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** Reads the link or token that a dialog shows, and closes it. */
export async function takeSecret(page: Page, label: string): Promise<string> {
  const secret = await page.getByRole('textbox', { name: label, exact: true }).inputValue();
  await confirm(page, 'Done');
  return secret;
}

export const rowOf = (page: Page, text: string) => page.getByRole('row').filter({ hasText: text });

export const studentsOf = ({ administrator, id }: Classroom) =>
  administrator.all<Member>(`/courses/${id}/members?role=student&status=all`);
