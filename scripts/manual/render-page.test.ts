import { expect, test } from 'vitest';
import { renderPage } from './render-page';

const targets = {
  pages: ['one.md', 'two.md'],
  picture: (path) => (path === 'images/a.png' ? { address: 'assets/a.png', width: 40, height: 30 } : undefined),
};
const sectionsOf = (markdown) => renderPage('one.md', markdown, targets);
const bodyOf = (markdown) =>
  sectionsOf(`# Title\n\n${markdown}`)[0]
    .html.replace(/^<h2.*?<\/h2>/, '')
    .trim();

test("anchors are GitHub's, also for code, signs and repeated headings", () => {
  const sections = sectionsOf("# A view's `Id`\n## GET /Views/{id}\n## Rows & **columns**\n## Rows\n## Rows");
  expect(sections.map(({ anchor }) => anchor)).toEqual([
    'a-views-id',
    'get-viewsid',
    'rows--columns',
    'rows',
    'rows-1',
  ]);
  expect(sections[0].heading).toBe("A view's Id");
});

test.each([
  ['two.md#rows', '<a href="#help=two.md#rows">words</a>'],
  ['./two.md', '<a href="#help=two.md">words</a>'],
  ['#rows', '<a href="#help=one.md#rows">words</a>'],
  ['../dist/data-view.schema.json', '<a href="./data-view.schema.json" target="_blank" rel="noreferrer">words</a>'],
  ['https://example.com/a', '<a href="https://example.com/a" target="_blank" rel="noreferrer">words</a>'],
  ['../src/main.tsx', 'words'],
  ['unlisted.md', 'words'],
  ['javascript:void(0)', 'words'],
])('a link to %s becomes %s', (href, html) => {
  expect(bodyOf(`[words](${href})`)).toBe(`<p>${html}</p>`);
});

test("the schema's name is one link to its file, whether or not the page links it", () => {
  const html =
    '<a href="./data-view.schema.json" target="_blank" rel="noreferrer"><code>data-view.schema.json</code></a>';
  expect(bodyOf('`data-view.schema.json`')).toBe(`<p>${html}</p>`);
  expect(bodyOf('[`data-view.schema.json`](data-view.schema.json)')).toBe(`<p>${html}</p>`);
});

test('a link may be defined in another section', () => {
  expect(bodyOf('[words][two]\n\n## Later\n\n[two]: two.md')).toBe('<p><a href="#help=two.md">words</a></p>');
});

test("in a table of sentences, each cell has its column's name; a table of values stays as it is", () => {
  const tableOf = (cell) => bodyOf(`| A | B | C |\n| - | - | - |\n| 1 | 2 | 3 |\n| 4 | 5 | ${cell} |`);
  expect(tableOf('many words '.repeat(5))).toContain('<td data-column="B">5</td>');
  expect(tableOf('6')).toContain('<td>5</td>');
});

test('comments are dropped, and other HTML is shown as text', () => {
  expect(bodyOf('<!-- generated -->')).toBe('');
  expect(bodyOf('<div>a</div>')).toBe('&#60;div&#62;a&#60;/div&#62;');
  expect(bodyOf('a <code> 1 <b 2')).toBe('<p>a &#60;code&#62; 1 &lt;b 2</p>');
});

test('a picture has its size, and one that the site lacks gives way to its description', () => {
  expect(bodyOf('![A table](images/a.png)')).toContain('<img src="assets/a.png" alt="A table" width="40" height="30"');
  expect(bodyOf('![A table](https://example.com/a.png)')).toBe('<p>A table</p>');
});
