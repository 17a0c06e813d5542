/** A known answer beside the library's, and the absolute difference that is allowed. */
export interface Check {
  what: string;
  known: number;
  computed: number;
  within: number;
}

/** Reads one file of public data and answers the questions whose answers are known. */
export type Validation = (path: string) => Check[] | Promise<Check[]>;
