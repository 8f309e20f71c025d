import { expect, test } from '@jest/globals';
import { Campus } from '../support/lms/campus.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { Visitor } from '../support/lms/visitor.js';

const { administrator, startLms, linked } = sharedCampus();

const ALWAYS = ['assignment_selection', 'link_selection'];

test.each([
  'link_selection',
  'course_assignments_menu',
  'module_index_menu_modal',
  'module_menu_modal',
])('Canvas offers the picker at %s, where it takes several sets', async (placement) => {
  const campus = await linked('canvas');
  const setId = await campus.room.draft();
  const picker = await campus.launch({ placement });
  expect(picker.html).toContain('type="checkbox"');
  await new Visitor().submit(picker, { action: 'choose', set: setId });
  expect(campus.course.columns).toMatchObject([{ label: 'Homework 1', scoreMaximum: 10 }]);
});

test.each([
  ['only those that it has', ALWAYS, ALWAYS],
  [
    'those that it names by URL',
    [...ALWAYS, 'module_menu_modal'].map((name) => `https://canvas.instructure.com/lti/${name}`),
    [...ALWAYS, 'module_menu_modal'],
  ],
])('a Canvas is asked for placements: %s', async (_, has, asked) => {
  const lms = await startLms('canvas');
  lms.placements = has;
  await Campus.connect(administrator(), lms);
  expect(lms.installed.placements).toEqual(asked);
});

test.each(['moodle', 'desire2learn', 'BlackboardLearn', undefined])(
  "an LMS of the family %s is asked for the standard placement, and none of Canvas's variables",
  async (family) => {
    const lms = await startLms('moodle');
    lms.interfere = async (_, serve) => {
      const reply = await serve();
      const product = reply.body['https://purl.imsglobal.org/spec/lti-platform-configuration'];
      if (product) product.product_family_code = family;
      return reply;
    };
    await Campus.connect(administrator(), lms);
    expect(lms.installed.placements).toEqual(['ContentArea']);
    expect(Object.keys(lms.installed.custom)).toEqual(['context_history', 'link_history']);
  },
);
