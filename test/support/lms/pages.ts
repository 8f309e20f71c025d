import { type Hint, loginFields } from './launches.js';
import type { Lms } from './lms.js';
import type { Reply, Request } from './model.js';

function escape(text: string): string {
  return text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function autoPost(action: string, fields: Record<string, string>): Reply {
  const inputs = Object.entries(fields).map(
    ([name, value]) => `<input type="hidden" name="${name}" value="${escape(value)}">`,
  );
  const form = `<form method="post" action="${escape(action)}">${inputs.join('')}</form>`;
  return { status: 200, body: `${form}<script>document.forms[0].submit()</script>` };
}

/** The LMS's own page, with `url` in its frame. */
export function framing(lms: Lms, url: string): string {
  return `${lms.url}/frame?${new URLSearchParams({ url })}`;
}

/** A page that begins a launch each time it is loaded. */
export function launchPage(lms: Lms, { course, user, link }: Hint): string {
  return `${lms.url}/launch?${new URLSearchParams({ course: course.id, user: user.sub, link: link?.id ?? '' })}`;
}

export function servePage(lms: Lms, { path, fields }: Request): Reply {
  const course = lms.courses.find(({ id }) => id === fields.get('course'));
  const user = course?.users.find(({ sub }) => sub === fields.get('user'));
  if (path === '/launch' && course && user) {
    const link = course.links.find(({ id }) => id === fields.get('link'));
    return autoPost(lms.installed.loginUrl, loginFields(lms, { course, user, link }));
  }
  if (path === '/storage') return { status: 200, body: storageFrame(lms) };
  if (path !== '/frame') return { status: 404 };
  const storage = `<iframe name="post_message_forwarding" src="${lms.url}/storage" hidden></iframe>`;
  const body = `<!doctype html><h1>The LMS</h1>${lms.mode === 'canvas' ? storage : ''}
    <iframe name="tool" src="${escape(fields.get('url') ?? '')}" style="width: 98%; height: 85vh"></iframe>
    <script>
      addEventListener('message', ({ data }) => {
        if (data.subject === 'org.imsglobal.lti.close') document.querySelector('h1').textContent = 'Closed';
      });
    </script>`;
  return { status: 200, body };
}

function storageFrame({ storage }: Lms): string {
  if (storage === 'silent') return '';
  return `<script>
    const prefix = '${storage === 'legacy' ? 'org.imsglobal.lti.' : 'lti.'}';
    const values = new Map();
    addEventListener('message', ({ data: { subject, message_id, key, value }, origin, source }) => {
      const reply = { subject: subject + '.response', message_id, key };
      if (subject === prefix + 'put_data') values.set(origin + key, value);
      else if (subject !== prefix + 'get_data') reply.error = { code: 'unsupported_subject' };
      source.postMessage({ ...reply, value: values.get(origin + key) ?? null }, origin);
    });
  </script>`;
}
