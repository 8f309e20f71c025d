import { type Details, inWords, valueInWords } from './audit-facts';

/**
 * For each action, the words that follow the actor's name. Where an action has several templates,
 * the first is used whose `{placeholders}` all have a value in the entry's details.
 */
const SENTENCES: Record<string, string | string[]> = {
  'account.created': 'created the first administrator’s account',
  'account.invited': 'invited {name} to be an {role}',
  'account.edited': 'edited the account of {account}',
  'campus_account.connected': 'connected their campus account',
  'course.archived': 'archived the course {name}',
  'course.copied': 'copied the course as {name}',
  'course.created': 'created the course {name}',
  'course.edited': 'changed the course’s settings',
  'course.restored': 'restored the course {name} from the archive',
  'demo.removed': 'removed the demo course',
  'extension.granted': 'gave {member} an extension on {set}',
  'extension.withdrawn': 'withdrew the extension of {member} on {set}',
  'grade.entered': 'entered the answer of {member} to problem {position} of {set}',
  'grade.entry_corrected':
    'corrected the entered answer of {member} to problem {position} of {set}',
  'grade.entry_removed': 'removed the entered answer of {member} to problem {position} of {set}',
  'grade.excused': 'excused {member} from {set}',
  'grade.excuse_removed': 'took back the excuse of {member} from {set}',
  'grade.imported': 'imported points of {member} for {set}',
  'grade.overridden': 'overrode the score of {member} on problem {position} of {set}',
  'grade.override_removed': 'took back the override for {member} on problem {position} of {set}',
  'invitation.accepted': 'accepted their invitation',
  'invitation.issued': 'made an invitation for {member}',
  'invitation.mailed': ['emailed an invitation to {member}', 'emailed an invitation to {account}'],
  'lms_assignment.linked': 'linked the LMS assignment {assignment} to {set}',
  'lms_assignment.removed': 'removed the LMS assignment {assignment}',
  'lms_assignment.resent': 'had grades sent to the LMS assignment {assignment} again',
  'lms_assignment.resolved':
    'answered the warning {warning} of the LMS assignment {assignment} with {action}',
  'lms_code.issued': 'made a code that links an LMS course',
  'lms_invitation.issued': 'made an invitation for an LMS',
  'lms_invitations.revoked': 'revoked the invitations for an LMS',
  'lms_key.rotated': 'replaced the LTI signing key',
  'lms_platform.edited': 'edited the LMS platform {platform}',
  'lms_platform.registered': 'registered the LMS platform {platform}',
  'lms_section.column_asked': 'had a grade column made for {set} in the LMS course {section}',
  'lms_section.dates_followed': 'let the dates of the LMS course {section} rule',
  'lms_section.dates_ignored':
    'went back from the dates of the LMS course {section} to those of the sets',
  'lms_section.linked': 'linked the LMS course {section}',
  'lms_section.set_left_out': 'left {set} out of the gradebook of the LMS course {section}',
  'lms_section.term_ended': 'started a new term in the LMS course {section}',
  'lms_section.unlinked': 'unlinked the LMS course {section}',
  'member.added': 'added {member} as {role}',
  'member.dropped': 'dropped {member}',
  'member.edited': 'edited {member}',
  'member.matched': 'matched {member} with a user of the LMS',
  'member.restored': 'restored {member}',
  'member.told_apart': 'said that {member} is not the LMS user {lmsUser}',
  'password.changed': 'changed their password',
  'password.set': 'chose a password through a link',
  'problem_set.created': 'created the problem set {set}',
  'problem_set.deleted': 'deleted the problem set {set}',
  'problem_set.edited': 'edited the problem set {set}',
  'problem_set.hidden': 'hid the marks of {set} again',
  'problem_set.problem_added': 'added problem {position} to {set}',
  'problem_set.problem_corrected': 'corrected problem {position} of {set}',
  'problem_set.problem_edited': 'edited problem {position} of {set}',
  'problem_set.publish_requested': 'started publishing {set}',
  'problem_set.released': 'released the marks of {set}',
  'problem_set.section_dates_changed': 'changed the dates of sections for {set}',
  'problem_set.unpublished': 'made {set} a draft again',
  'regrade.applied': ['regraded problem {position} of {set}', 'regraded {set}'],
  'reset.mailed': ['emailed a password link to {member}', 'emailed a password link to {account}'],
  'reset_link.issued': 'made a password link for {account}',
  'review.answered': 'answered the review request of {member} on problem {position} of {set}',
  'roster.imported': 'imported a roster',
  'sign_in_links.issued': [
    'made a sign-in link for {member}',
    'made sign-in links for all students',
  ],
  'sign_in_links.mailed': [
    'emailed a sign-in link to {member}',
    'emailed students their sign-in links',
  ],
  'sign_in_links.revoked': ['revoked the links of {member}', 'revoked all students’ sign-in links'],
  'submission.relayed': 'handed in problem {position} of {set} for {member}',
  'token.issued': ['made an API token for {member}', 'made the API token {token}'],
  'tokens.revoked': ['revoked the API tokens of {member}', 'revoked the API token {token}'],
  'webhook.created': 'added a webhook to {host}',
  'webhook.deleted': 'deleted the webhook to {host}',
  'webhook.disabled': 'turned off the webhook to {host}',
  'webhook.edited': 'edited the webhook to {host}',
  'webhook.enabled': 'turned on the webhook to {host}',
  'webhook.replayed': 'had events sent to {host} again',
  'webhook.secret_rotated': 'replaced the secret of the webhook to {host}',
  'webhook.tested': 'sent a test event to {host}',
  'webhook_inbox.disabled': 'turned off the incoming webhook',
  'webhook_inbox.enabled': 'turned on the incoming webhook',
  'webhook_inbox.secret_rotated': 'replaced the secret of the incoming webhook',
};
const PLACEHOLDER = /\{(\w+)\}/;
/** The placeholders that do not name a person or a thing, and so are not shown in bold. */
const PLAIN_PLACEHOLDERS = ['role', 'position'];

export interface Sentence {
  parts: { text: string; isName: boolean }[];
  /** The details that the sentence does not mention. They are listed under it. */
  rest: Details;
}

export function sentenceOf(action: string, details: Details): Sentence {
  const isPlaceholder = (index: number): boolean => index % 2 === 1;
  const pieces = [SENTENCES[action] ?? []]
    .flat()
    .map((template) => template.split(PLACEHOLDER))
    .find((all) =>
      all.every((key, index) => !isPlaceholder(index) || details[key] !== undefined),
    ) ?? [fallbackSentence(action)];
  const mentionedKeys = pieces.filter((_, index) => isPlaceholder(index));
  return {
    parts: pieces.map((piece, index) =>
      isPlaceholder(index)
        ? { text: valueInWords(piece, details[piece]), isName: !PLAIN_PLACEHOLDERS.includes(piece) }
        : { text: piece, isName: false },
    ),
    rest: Object.fromEntries(
      Object.entries(details).filter(([key]) => !mentionedKeys.includes(key)),
    ),
  };
}

/**
 * Makes a sentence for an action that has no template. Actions are named `thing.verbed` or
 * `thing.part_verbed`, so "widget.name_changed" becomes "changed the name of a widget".
 */
function fallbackSentence(action: string): string {
  const [, thing, part, verb] =
    /^(\w+)\.(?:(\w+)_)?([a-z]+ed|sent|set|withdrawn)$/.exec(action) ?? [];
  if (!thing || !verb) return `did this: ${inWords(action)}`;
  const words = inWords(thing);
  const article = /[^s]s$/.test(words) ? 'the' : /^(?:[aeio]|LMS|LTI|API)/.test(words) ? 'an' : 'a';
  const object = `${part ? `the ${inWords(part)} of ` : ''}${article} ${words}`;
  return `${verb === 'withdrawn' ? 'withdrew' : verb} ${object}`;
}
