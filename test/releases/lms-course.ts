import { ONE_SLIP, RIGHT } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { Campus, courseIdIn } from '../support/lms/campus.js';
import { Lms } from '../support/lms/lms.js';
import { Visitor } from '../support/lms/visitor.js';
import { until } from '../support/until.js';
import { Sender } from '../support/webhook-sender.js';

/** A course that Moodle has launched, graded and copied. Gives its reads, and Moodle's side of it. */
export async function recordLmsCourse(url: string, adminToken: string) {
  const administrator = new Client(url, adminToken);
  const lms = await Lms.start('moodle');
  try {
    const campus = await (await Campus.connect(administrator, lms)).linked();
    const { room, course } = campus;
    const { setId, link, student, variantId } = await campus.homework();
    await student.submit(variantId, ONE_SLIP);
    await campus.status(setId, student, 'sent');
    const waiting = await campus.student(link, setId);
    await campus.sync();

    const copy = lms.copy(course, 'Spring');
    const offer = await campus.launch({ course: copy, link: copy.links[0] });
    const choice = { action: 'create', name: 'Spring', copySets: 'on' };
    const copyId = courseIdIn(await new Visitor().submit(offer, choice));

    const sender = await Sender.of(room);
    await sender.send('student.enrolled', { name: 'Student 1', studentNumber: '007' });

    // Off, so that the stored replies stand still, and the next score stays unsent.
    const platform = `/lms/platforms/${(await campus.platform()).id}`;
    await until('the roster of the copy', async () => {
      const [{ roster }] = await administrator.all(`/courses/${copyId}/lms/sections`);
      return roster.status !== 'syncing';
    });
    await administrator.ok('PATCH', platform, { enabled: false });
    // The launch's session has ended with the LMS, so the student uses a personal link.
    const tokens = `/courses/${room.id}/members/${waiting.student.id}/tokens`;
    const personal = new Client(
      url,
      (await administrator.ok<{ token: string }>('POST', tokens)).token,
    );
    await personal.ok('POST', `/variants/${waiting.variantId}/submissions`, RIGHT);
    await campus.status(setId, waiting.student, 'pending');

    const { token } = await room.add('instructor');
    const paths = ['members', 'gradebook', 'lms/sections'].map(
      (part) => `/courses/${room.id}/${part}`,
    );
    paths.push(`${await campus.assignmentPath(setId)}/scores`);
    return {
      reads: paths.map((path) => [token, path]),
      lms: {
        url: lms.url,
        tool: lms.tool,
        course: { ...course, columns: [] },
        column: { ...course.columns[0], results: [...course.columns[0].results] },
        platform,
        courseId: room.id,
        studentId: student.id,
        variantId,
        inbox: sender.secret,
      },
    };
  } finally {
    lms.stop();
  }
}
