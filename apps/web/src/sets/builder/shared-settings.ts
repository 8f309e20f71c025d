import { type Members, type Schema, withMember } from '../schema-form/schema';

/**
 * A setting such as "Given as a check" is both an option and a member of a fixed problem. This
 * repeats an edit of one form in the other, so that switching between them never undoes it.
 */
export function repeatEdit(
  edit: { schema: Schema; before: Members; after: Members },
  other: { schema: Schema; members: Members },
): Members {
  let { members } = other;
  for (const [key, own] of Object.entries(edit.schema.properties ?? {})) {
    const twin = other.schema.properties?.[key];
    const value = edit.after[key];
    if (!twin || twin.type !== own.type || value === edit.before[key]) continue;
    const isAllowed =
      value === undefined
        ? !other.schema.required?.includes(key)
        : (twin.enum?.some((choice) => choice === value) ?? true);
    if (isAllowed) members = withMember(members, key, value);
  }
  return members;
}
