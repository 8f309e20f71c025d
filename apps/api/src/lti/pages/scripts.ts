// The scripts that the LTI pages run in the browser. Each reads its values from the page's HTML, so
// that no text from a request is ever written into a script.

/**
 * Asks the LMS's window to store or return a value, using LTI's postMessage storage. It repeats the
 * request, because the frame that Canvas forwards it through may still be loading. It sends both
 * spellings of the subject, as LMSs differ. It gives up after a time, because Canvas's mobile apps
 * never answer.
 */
const ASK_STORAGE = `
const { target, origin, key, value, next, fallback } = document.getElementById('storage').dataset;
function recipient() {
  const lms = window.parent === window ? window.opener : window.parent;
  try {
    return target === '_parent' ? lms : (lms.frames[target] ?? lms);
  } catch {
    return lms;
  }
}
function ask(verb, timeoutMs, fields) {
  const id = key + '-' + verb;
  return new Promise((resolve) => {
    if (!recipient()) return resolve();
    const send = () => {
      for (const prefix of ['lti.', 'org.imsglobal.lti.']) {
        recipient().postMessage({ subject: prefix + verb, message_id: id, key, ...fields }, origin);
      }
    };
    const repeat = setInterval(send, 400);
    const finish = (answer) => (clearInterval(repeat), resolve(answer));
    addEventListener('message', ({ origin: from, data }) => {
      const isAnswer = data?.message_id === id && String(data.subject).endsWith(verb + '.response');
      if (from === origin && isAnswer && !data.error) finish(data);
    });
    setTimeout(finish, timeoutMs);
    send();
  });
}`;

export const STORE_PROOF = `${ASK_STORAGE}
location.replace((await ask('put_data', 3000, { value })) ? next : fallback);`;

export const READ_PROOF = `${ASK_STORAGE}
document.forms[0].proof.value = (await ask('get_data', 10000))?.value ?? '';
document.forms[0].submit();`;

export const SUBMIT = 'document.forms[0].submit();';

export const GUESS_TIME_ZONE = `
const select = document.getElementById('timeZone');
const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
if (![...select.options].some((option) => option.value === timeZone)) select.add(new Option(timeZone));
select.value = timeZone;`;

export const CLOSE_REGISTRATION = `
const button = document.getElementById('close');
const close = () => (window.opener ?? window.parent).postMessage({ subject: 'org.imsglobal.lti.close' }, '*');
button.addEventListener('click', close);
if (button.dataset.soon === 'yes') setTimeout(close, 1500);`;
