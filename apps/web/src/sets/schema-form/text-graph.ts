export type TextEdge = [from: string, to: string, weight: string];

export interface TextGraph {
  /** How the text was understood, to tell the instructor. */
  form: string;
  /** The weights are empty where the kind takes none. */
  edges: TextEdge[];
  vertices?: string[];
  /** It has arrows, or is a matrix whose two halves differ. */
  mustBeDirected: boolean;
}
