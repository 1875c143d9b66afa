// What surrounds a page's content.
import { type DefaultThemeRenderContext as Context, JSX } from 'typedoc';
import { LICENCES_FILE } from './licences.js';

/** No program in the playground can reach another host. */
const POLICY = "default-src 'self' file: blob: data: 'unsafe-inline' 'unsafe-eval'";
/** TypeDoc's own setting, applied before the first paint. */
const APPLY_THEME = `document.documentElement.dataset.theme = localStorage.getItem('tsd-theme') || 'os';`;

export interface Section {
  name: string;
  url: string;
  summary: string;
}

export function sectionsOf(context: Context): Section[] {
  const { documents, children } = context.page.project;
  const [manual, api] = [documents, children].map(
    (pages) => pages?.[0] && context.relativeURL(context.router.getFullUrl(pages[0])),
  );
  if (!manual || !api) throw new Error('The site needs a manual page and an entry point');
  return [
    { name: 'Manual', url: manual, summary: 'From installing to sparse solvers, one topic a page.' },
    { name: 'API', url: api, summary: 'Every class and function, with examples that run.' },
    {
      name: 'Gallery',
      url: context.relativeURL('gallery.html'),
      summary: 'Short programs, and the pictures that they draw.',
    },
    {
      name: 'Playground',
      url: context.relativeURL('playground.html'),
      summary: 'Edit and run TypeScript, on a matrix of your own.',
    },
  ];
}

function findById(node: JSX.Children, id: string): JSX.Element | undefined {
  if (Array.isArray(node)) return node.map((child) => findById(child, id)).find(Boolean);
  if (typeof node !== 'object' || node === null) return undefined;
  return (node.props as { id?: string } | null)?.id === id ? node : findById(node.children, id);
}

/** The links must be relative to each page, which the option `navigationLinks` cannot express. */
export function toolbar(context: Context, plain: JSX.Element): JSX.Element {
  const slot = findById(plain, 'tsd-toolbar-links');
  if (!slot) throw new Error("TypeDoc's toolbar has no place for links");
  slot.children = [
    <nav aria-label="Site">
      {sectionsOf(context).map(({ name, url }) => (
        <a href={url} aria-current={url === context.page.url ? 'page' : undefined}>
          {name}
        </a>
      ))}
    </nav>,
  ];
  return plain;
}

export const footer = (context: Context, extra?: JSX.Element): JSX.Element => (
  <footer>
    <a href={context.relativeURL(LICENCES_FILE)}>Licences</a>
    {extra}
  </footer>
);

/** TypeDoc's script finds this by its id, and stores the choice. */
const themeMenu = (): JSX.Element => (
  <label>
    Theme{' '}
    <select id="tsd-theme">
      <option value="os">OS</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  </label>
);

interface Page {
  title: string;
  description: string;
  /** The class of the page's `main`. */
  name: string;
  script: string;
}

/** A page at the root of the site, with TypeDoc's toolbar, search and theme but no sidebars. */
export function frame(context: Context, { title, description, name, script }: Page, content: JSX.Element): JSX.Element {
  return (
    <html class="default" lang="en" data-base="./">
      <head>
        <meta charset="utf-8" />
        <JSX.Raw html={`<meta http-equiv="Content-Security-Policy" content="${POLICY}"/>`} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="description" content={description} />
        <title>{title}</title>
        <link rel="icon" href="assets/favicon.svg" />
        {['style', 'highlight', 'custom', 'pages'].map((sheet) => (
          <link rel="stylesheet" href={`assets/${sheet}.css`} />
        ))}
        <script>
          <JSX.Raw html={APPLY_THEME} />
        </script>
        {['main', 'worker-source', script].map((file) => (
          <script defer src={`assets/${file}.js`} />
        ))}
        <script async src="assets/icons.js" id="tsd-icons-script" />
        <script async src="assets/search.js" id="tsd-search-script" />
      </head>
      <body>
        {context.toolbar(context.page)}
        <main class={name}>{content}</main>
        {footer(context, themeMenu())}
      </body>
    </html>
  );
}

/** Where a program's output goes. With `code`, page/demos.ts runs that. */
export const outputPanel = (code?: string): JSX.Element => (
  <section class="output" data-code={code}>
    <div class="output-bar">
      <strong>Output</strong>
      <span class="status" role="status">
        <noscript>Running this needs JavaScript.</noscript>
      </span>
    </div>
    <div class="entries" />
  </section>
);
