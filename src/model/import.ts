export interface Tally {
  /** In the plural, as a heading. */
  Kind: string;
  Added: number;
  Replaced: number;
  Unchanged: number;
}

/** What an import does, or would do. */
export interface ImportReport {
  Tallies: Tally[];
  Views: { NamespaceId: string; Id: string; Name: string }[];
  Skipped: { Name: string; Reason: string }[];
  Notes: string[];
}

export interface ImportPlan extends ImportReport {
  Id: string;
}
