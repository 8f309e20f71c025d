interface Titled {
  position: number;
  title: string;
}

/** Where several problems of a set have one title, this numbers them by adding "(1 of 2)". */
export function numberedTitle(problems: readonly Titled[], { position, title }: Titled): string {
  const alike = problems.filter((other) => other.title === title);
  if (alike.length < 2) return title;
  const place = alike.filter((other) => other.position <= position).length;
  return `${title} (${place} of ${alike.length})`;
}
