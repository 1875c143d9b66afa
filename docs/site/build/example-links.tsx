import { readFileSync } from 'node:fs';
import {
  type Application,
  JSX,
  PageEvent,
  type ProjectReflection,
  ReferenceReflection,
  type Reflection,
  ReflectionKind,
  RendererEvent,
} from 'typedoc';
import { playgroundUrl } from '../links.js';
import { type Exports, programOf } from './examples.js';

const VALUES = ReflectionKind.Class | ReflectionKind.Function | ReflectionKind.Variable | ReflectionKind.Enum;

/** A second name for an export is a reference to it. */
const isValue = (member: Reflection): boolean =>
  (member instanceof ReferenceReflection ? member.getTargetReflectionDeep() : member).kindOf(VALUES);

function exportsOf({ children: entries = [] }: ProjectReflection): Exports {
  return new Map(entries.map(({ name, children = [] }) => [name, children.filter(isValue).map((value) => value.name)]));
}

/** A block of code above a link that opens `program`. `root` leads from the page to the root of the site. */
export const withLink = (block: JSX.Element, program: string, root = ''): JSX.Element => (
  <div class="example">
    {block}
    <a class="open-in-playground" href={root + playgroundUrl(program)}>
      Open in playground
    </a>
  </div>
);

/** Follows each link to a whole program with one to the playground, if it can run there. */
const linkWholePrograms = (html: string, exports: Exports, root: string): string =>
  html.replace(/<a href="[./]*media\/([\w-]+\.mjs)">.*?<\/a>/g, (link, file: string) => {
    const program = programOf(readFileSync(`docs/examples/${file}`, 'utf8'), exports);
    if (program === undefined) return link;
    return `${link} (${JSX.renderElement(<a href={root + playgroundUrl(program)}>open in playground</a>)})`;
  });

/** Gives each block marked `ts` or `js`, and each whole program, a link to the playground if it can run in a browser. */
export function linkExamples(app: Application): void {
  let exports: Exports = new Map();
  let root = '';
  app.renderer.on(RendererEvent.BEGIN, ({ project }) => (exports = exportsOf(project)));
  app.renderer.on(PageEvent.BEGIN, ({ url }) => (root = '../'.repeat(url.split('/').length - 1)));
  app.renderer.on(PageEvent.END, (page) => (page.contents &&= linkWholePrograms(page.contents, exports, root)));

  app.options.setValue('markdownItLoader', ({ renderer: { rules } }: MarkdownParser) => {
    const plain = rules.fence;
    rules.fence = (tokens, index, ...rest) => {
      const { info, content } = tokens[index];
      const block = plain(tokens, index, ...rest);
      const program = ['ts', 'js'].includes(info) ? programOf(content, exports) : undefined;
      return program === undefined ? block : JSX.renderElement(withLink(<JSX.Raw html={block} />, program, root));
    };
  });
}

/** As much of markdown-it as is used here. */
interface MarkdownParser {
  renderer: {
    rules: { fence: (tokens: { info: string; content: string }[], index: number, ...rest: unknown[]) => string };
  };
}
