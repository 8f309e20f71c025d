import { expect, test } from '@jest/globals';
import { seededRandom } from '#engine';
import { openProblem, readyMadeSets } from '#problems';
import { sharedBrowser } from '../support/browser.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { enrolled, fillSheet, handIn, verdictsOf } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const { problems } = readyMadeSets.find(({ id }) => id === 'scheduling-and-caching');

test.each(problems.map(({ kind }) => kind))(
  'in %s a wrong decision is marked on its row, and the solution is drawn in lanes',
  async (kind) => {
    const { variant, visit } = await enrolled(administrator(), open, {
      practice: true,
      problems: [{ kind }],
    });
    const task = openProblem(variant.problem);
    const page = await visit();
    await fillSheet(page, variant.sheet, task.simulate('one-wrong-decision', seededRandom(kind)));
    await handIn(page);
    expect((await verdictsOf(page)).filter((verdict) => /wrong/i.test(verdict))).toHaveLength(1);
    await expectSound(page, `${kind}-marked`);

    await page.getByRole('button', { name: 'Solution' }).click();
    const step = task.solve().steps.length - 2;
    await page.getByRole('slider', { name: 'Step' }).fill(String(step));
    const [{ title, lanes }] = task.frames()[step].pictures;
    const picture = page.locator('.walkthrough').getByRole('img', { name: title });
    await picture.waitFor();
    expect((await picture.locator('.picture-name').allTextContents()).sort()).toEqual(
      lanes.map(({ name }) => name).sort(),
    );
    await expectSound(page, `${kind}-solution`);
  },
);
