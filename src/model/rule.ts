import * as z from 'zod/mini';
import type { Asset } from './asset';
import { described, listOf, numbered, optionalText } from './lenient';
import type { DataView } from './view';

/** How many entries each list of a rule's preview holds at most. */
export const PREVIEWED_ENTRIES = 100;

const text = z.optional(z.string());

const specification = z.object({
  Type: described(
    'A Group or Wildcard captures text; a Literal or Delimiter must be there.',
    numbered({ Group: 1, Wildcard: 2, Literal: 3, Delimiter: 4 }),
  ),
  Value: optionalText('The text of a Literal or Delimiter.'),
  Name: optionalText('The token that stands for the captured text, as {Name}, in the outputs.'),
  CharacterType: z.optional(
    numbered({ Any: 0, Letter: 1, Digit: 2, Alphanumeric: 3 }, { Letters: 'Letter', Digits: 'Digit' }),
  ),
  CharacterLength: described('Exactly this many characters.', z.optional(z.number())),
  RequiredDelimiters: described('The delimiters inside the group, in order.', z.optional(z.array(z.string()))),
  ValueMappings: described('Replaces the captured text.', z.optional(z.record(z.string(), z.string()))),
  StrictValueMappings: described('Unless false, text with no mapping fails the match.', z.optional(z.boolean())),
});

const expression = z.object({
  Field: described("Id, Name, Description, Metadata['key'], or a JSON path that starts with Type.", z.string()),
  Specifications: listOf(specification),
});

export const ruleSchema = z.object({
  Id: text,
  Name: text,
  Description: text,
  AutomationId: text,
  // The service has no state 2. Rules written for the designer's first release use it for Stopped.
  State: z.optional(numbered({ Started: 0, Stopped: 1 }, { 2: 'Stopped' })),
  Expressions: described('A stream must match all of them.', listOf(expression)),
  Outputs: described(
    'Asset templates, in which each {token} is replaced.',
    listOf(z.object({ Field: z.string(), Value: z.unknown() })),
  ),
});

export type RuleInput = z.output<typeof ruleSchema>;
export type Rule = RuleInput & { Id: string; Name: string };
export type Expression = z.output<typeof expression>;
export type Specification = z.output<typeof specification>;

export interface RuleError {
  Id: string;
  RuleId: string;
  TimeGenerated: string;
  ErrorDetails: string;
  ErrorMessageType: 'Conflict' | 'InvalidAsset';
}

/** A new view of the assets of a rule or an asset type. */
export interface AssetView {
  Definition: DataView;
  /** What the user should know about it. */
  Notes: string[];
}

/** Where the parts of a stored asset come from. */
export interface AssetSources {
  /** The rules that have made it or added to it, each with the number of streams that it did so from. */
  Rules: { Id: string; StreamCount: number }[];
  /** Whether a person has entered or imported any of it. */
  HasEnteredPart: boolean;
}

/** What a rule would do, before it is saved. */
export interface RulePreview {
  /** Why it could not be saved. */
  Refusal?: string;
  MatchedCount: number;
  AssetCount: number;
  Assets: Asset[];
  ConflictCount: number;
  Conflicts: string[];
  UnmatchedCount: number;
  /** Those that got furthest come first. */
  Unmatched: { StreamId: string; Text: string; Offset: number; Reason: string }[];
  /** The three lists hold the first of the entries that a search finds, and these say how many it finds. */
  Found: { AssetCount: number; ConflictCount: number; UnmatchedCount: number };
  /** For each token, the texts that it captured, before any mapping. */
  Captured: [token: string, texts: string[]][];
  /** The example stream: the one asked for, else the first that matches. */
  ExampleId: string;
  /** For each expression, its text on the example stream, and the piece that each specification takes. */
  Example: { Text?: string; Pieces?: string[] }[];
}
