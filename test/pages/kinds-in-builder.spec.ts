import { expect, test } from '@jest/globals';
import type { Locator, Page } from 'playwright-core';
import { kinds, units } from '#problems';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { button, drawnSample, field, saved } from '../support/set-builder.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

async function retype(input: Locator): Promise<void> {
  const text = await input.inputValue();
  if (text === '') return;
  await input.fill('');
  await input.fill(text);
}

async function asInstructor(path: string): Promise<{ room: Classroom; page: Page }> {
  const room = await Classroom.open(administrator());
  const { browser } = await room.invite('instructor');
  return { room, page: await openAs(open, browser, `/courses/${room.id}${path}`) };
}

test('the picker has the kinds by unit, with pictures and a search', async () => {
  const { page } = await asInstructor('/sets/new');
  const cards = page.locator('.kind-card');
  const pictures = cards.locator('.picture-thumbnail .picture-scroll > *');
  await pictures.first().waitFor();
  // Only a proof has nothing to draw.
  expect([await cards.count(), await pictures.count()]).toEqual([kinds.length, kinds.length - 1]);
  const headings = page.locator('section:has(> .catalogue) > h3');
  expect(await headings.allInnerTexts()).toEqual(units.map(({ title }) => title));
  await expectSound(page, 'kind-picker');

  const search = field(page, 'Find a kind of problem');
  await search.fill('splay');
  await page.getByText('No kind matches.').waitFor();
  await search.fill('Kruskal’s trees');
  await search.press('Enter');
  expect(await headings.allInnerTexts()).toEqual(['Spanning trees']);
  const box = (await pictures.boundingBox())!;
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  await drawnSample(page).waitFor();
  await field(page, 'Title').fill('Trees');
  expect((await saved(page, administrator())).problems).toMatchObject([{ kind: 'kruskal' }]);
});

test('the ready-made course arrives as a draft for each unit', async () => {
  const { room, page } = await asInstructor('');
  await button(page, 'New set').click();
  await button(page, /^Graph traversals/).waitFor();
  await expectSound(page, 'ready-made');
  await button(page, /^Ready-made course/).click();
  await page.getByRole('link', { name: 'Dynamic programming' }).waitFor();
  await expectSound(page, 'ready-made-course');
  expect(await administrator().all(`/courses/${room.id}/problem-sets`)).toMatchObject(
    units.map(({ title }) => ({ title, status: 'draft' })),
  );
});

test.each(units)(
  'the forms of $id give a sample, from options and as a fixed problem',
  async (unit) => {
    const { page } = await asInstructor('/sets/new');
    await field(page, 'Title').fill(unit.title);
    for (const [index, { title, summary }] of unit.kinds.entries()) {
      if (index > 0) await button(page, 'Add a problem').click();
      await button(page, `${title} ${summary}`).click();
      const sample = await drawnSample(page).innerText();
      await button(page, 'Use it for everybody').click();
      // Typing each text again shows that the form reads what it writes.
      for (const input of await page.locator('.schema-fields textarea').all()) await retype(input);
      const cell = page.locator('.text-table td:nth-last-child(2) input').first();
      if (await cell.isVisible()) await retype(cell);
      expect([title, await drawnSample(page).innerText()]).toEqual([title, sample]);
    }
    await expectSound(page, `builder-fixed-${unit.id}`);
    const { problems } = await saved(page, administrator());
    expect(problems.map(({ problem }) => problem?.kind)).toEqual(unit.kinds.map(({ id }) => id));
  },
);
