import type { Kind } from '#engine';

/** A part of a course. Its kinds are in the folder that has its id. */
export interface Unit {
  id: string;
  title: string;
  /** In the order in which a course meets them. */
  kinds: readonly Kind[];
}
