// What the build makes of the manual (`scripts/manual`), and how a place is found in it.

/** A heading with all that follows, up to the next heading. */
export interface Section {
  anchor: string;
  heading: string;
  /** 1 for the page's title. */
  depth: number;
  html: string;
}

export interface ManualPage {
  file: string;
  title: string;
  /** The heading that the contents list it under. */
  part: string;
  sections: Section[];
}

export interface Location {
  page: ManualPage;
  section?: Section;
}

/** The page and section of a place such as `designing.md#the-json-pane`. */
export function locate(pages: readonly ManualPage[], place: string): Location | undefined {
  const [file, anchor] = place.split('#');
  const page = pages.find((candidate) => candidate.file === file);
  return page && { page, section: page.sections.find((section) => section.anchor === anchor) };
}
