import type { Issue } from '../../api/types';
import type { Schema } from './schema';

/** What every type of field takes, to edit one member of an object. */
export interface MemberProps {
  label: string;
  schema: Schema;
  value: unknown;
  /** The server's issues with this member. Their paths are relative to it. */
  issues: readonly Issue[];
  onChange: (value: unknown) => void;
}
