interface Titled {
  position: number;
  title: string;
}

/** A problem is named after its kind, so those of one kind in a set are counted off. */
export function titleAmong(problems: readonly Titled[], { position, title }: Titled): string {
  const alike = problems.filter((other) => other.title === title);
  if (alike.length < 2) return title;
  const place = alike.filter((other) => other.position <= position).length;
  return `${title} (${place} of ${alike.length})`;
}
