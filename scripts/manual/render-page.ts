// One page of Markdown as the sections that Help shows.
import { posix } from 'node:path';
import GithubSlugger from 'github-slugger';
import { Lexer, Parser, Renderer, type Token, type Tokens } from 'marked';
import type { Section } from '../../src/ui/help/manual.ts';
import { HELP_PREFIX } from '../../src/ui/help/sections.ts';

export interface Picture {
  address: string;
  width: number;
  height: number;
}

/** What the site has for a page to link to. Paths start in the manual's folder. */
export interface LinkTargets {
  pages: readonly string[];
  picture: (path: string) => Picture | undefined;
}

const SCHEMA = 'data-view.schema.json';

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const isHeading = (token: Token): token is Tokens.Heading => token.type === 'heading';

function plainText(tokens: readonly Token[]): string {
  const textOf = (token: Token): string => {
    if ('tokens' in token && token.tokens) return plainText(token.tokens);
    return 'text' in token ? String(token.text) : '';
  };
  return tokens.map(textOf).join('');
}

const inNewTab = (address: string) => `href="${escapeHtml(address)}" target="_blank" rel="noreferrer"`;

/** A link's attributes, or nothing if it leads to a file that the site does not have. */
function linkAttributes(href: string, file: string, { pages }: LinkTargets): string | undefined {
  if (/^https?:\/\//.test(href)) return inNewTab(href);
  const [path, anchor] = href.split('#');
  const target = path ? posix.join(posix.dirname(file), path) : file;
  if (posix.basename(target) === SCHEMA) return inNewTab(`./${SCHEMA}`);
  if (!pages.includes(target)) return undefined;
  const place = anchor ? `${target}#${anchor}` : target;
  return `href="${escapeHtml(HELP_PREFIX + place)}"`;
}

/** What may scroll sideways must be in reach of the keyboard. */
const scrolling = (name: string, html: string) => `<div role="group" aria-label="${name}" tabindex="0">${html}</div>`;

/** A cell with more characters than this holds a sentence, and not a value. */
const LONGEST_VALUE = 40;

const isProse = ({ header, rows }: Tokens.Table): boolean =>
  header.length > 2 && rows.flat().some(({ tokens }) => plainText(tokens).length > LONGEST_VALUE);

/** A narrow panel has no room for sentences side by side. It stacks a row's cells, each after its column's name. */
function withColumnNames(table: string, { header }: Tokens.Table): string {
  const names = header.map(({ tokens }) => escapeHtml(plainText(tokens)));
  let cell = 0;
  return table
    .replace('<table', '<table data-prose')
    .replace(/<td/g, () => `<td data-column="${names[cell++ % names.length]}"`);
}

class PageRenderer extends Renderer {
  readonly #file: string;
  readonly #targets: LinkTargets;

  constructor(file: string, targets: LinkTargets) {
    super();
    this.#file = file;
    this.#targets = targets;
  }

  override html({ text }: Tokens.HTML | Tokens.Tag): string {
    return escapeHtml(text.replace(/<!--[^]*?-->/g, '').trim());
  }

  /** After a tag such as <code>, the library would take the text for HTML that needs no escaping. */
  override text(token: Tokens.Text | Tokens.Escape): string {
    return super.text(token.type === 'text' ? { ...token, escaped: false } : token);
  }

  /** Each heading goes down a level, since the site's own name has the first. */
  override heading({ tokens, depth }: Tokens.Heading): string {
    const tag = `h${Math.min(depth + 1, 6)}`;
    return `<${tag} tabindex="-1">${this.parser.parseInline(tokens)}</${tag}>`;
  }

  override link({ href, tokens }: Tokens.Link): string {
    // The words may hold the schema's name, and a link cannot stand inside a link.
    const words = this.parser.parseInline(tokens).replace(/<\/?a\b[^>]*>/g, '');
    const attributes = linkAttributes(href, this.#file, this.#targets);
    return attributes ? `<a ${attributes}>${words}</a>` : words;
  }

  /** The schema is made by the build, so on GitHub a page can only name it. Here the name leads to the file. */
  override codespan(token: Tokens.Codespan): string {
    const code = super.codespan(token);
    return token.text === SCHEMA ? `<a ${inNewTab(`./${SCHEMA}`)}>${code}</a>` : code;
  }

  /** With its size known, a picture that arrives late does not push the wanted section out of sight. */
  override image({ href, text }: Tokens.Image): string {
    const picture = this.#targets.picture(posix.join(posix.dirname(this.#file), href));
    if (!picture) return escapeHtml(text);
    const { address, width, height } = picture;
    return `<img src="${address}" alt="${escapeHtml(text)}" width="${width}" height="${height}" loading="lazy">`;
  }

  override code(token: Tokens.Code): string {
    const example = scrolling('Example', super.code(token));
    return `<figure>${example}<button type="button" aria-label="Copy" data-copy></button></figure>`;
  }

  override table(token: Tokens.Table): string {
    const table = super.table(token);
    return scrolling('Table', isProse(token) ? withColumnNames(table, token) : table);
  }
}

/** Anchors are GitHub's, so a link between two pages works there and in Help alike. */
export function renderPage(file: string, markdown: string, targets: LinkTargets): Section[] {
  const parser = new Parser({ renderer: new PageRenderer(file, targets) });
  const slugger = new GithubSlugger();
  const sections: Section[] = [];
  for (const token of Lexer.lex(markdown)) {
    if (isHeading(token)) {
      const heading = plainText(token.tokens);
      sections.push({ anchor: slugger.slug(heading), heading, depth: token.depth, html: '' });
    }
    const section = sections.at(-1);
    if (section) section.html += parser.parse([token]);
  }
  return sections;
}
