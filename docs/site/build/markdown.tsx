import { type DefaultThemeRenderContext as Context, JSX } from 'typedoc';
import { withLink } from './example-links.js';

export const markdown = (context: Context, text: string): JSX.Element => (
  <JSX.Raw html={context.markdown([{ kind: 'text', text }])} />
);

export const codeBlock = (context: Context, language: string, code: string): JSX.Element =>
  markdown(context, `\`\`\`\`${language}\n${code.trimEnd()}\n\`\`\`\`\n`);

/** Shows `excerpt`, and links to the whole `program`. The long name of the language gets no link of its own. */
export const programBlock = (context: Context, excerpt: string, program: string): JSX.Element =>
  withLink(codeBlock(context, 'typescript', excerpt), program);
