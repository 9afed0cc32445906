/** The importer names the command line's flags, in brackets or after a colon. The dialog has a control for each. */
export const withoutFlags = (sentence: string): string =>
  sentence.replace(/ \(--[^()]*\)|: --[a-z-]+[^.]*(?=\.$)/g, '');
