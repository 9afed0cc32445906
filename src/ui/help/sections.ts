// A place in the manual is written as a link between its pages is: `designing.md#the-fields-pane`.

/** The contents are the manual's own first page. */
export const CONTENTS = 'README.md';

/** This page comes from the code, and not from a file of the manual. */
export const SHORTCUTS_PAGE = 'shortcuts';

/** The places that parts of the site link to. A test checks that each exists. */
export const SECTIONS = {
  fields: 'designing.md#the-fields-pane',
  layout: 'designing.md#the-layout-pane',
  json: 'designing.md#the-json-pane',
  preview: 'designing.md#the-preview-pane',
  streams: 'designing.md#the-streams-page',
  assets: 'assets.md',
  import: 'importing.md',
  service: 'service.md',
  firstTable: 'first-view.md',
};

export const sectionOfProblem = (code: string): string => `problems.md#${code}`;

/** An address of the site that starts with this opens Help at the place that follows. */
export const HELP_PREFIX = '#help=';
