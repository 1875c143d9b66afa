import type { CommentDisplayPart, DefaultThemeRenderContext as Context } from 'typedoc';
import { parseReadme, type Readme } from './readme.js';

function markdownOf(context: Context, part: CommentDisplayPart): string {
  if (part.kind !== 'relative-link' || part.target === undefined) return part.text;
  const { project } = context.page;
  const target = project.files.resolve(part.target, project);
  const url = typeof target === 'object' ? context.urlTo(target) : `media/${project.files.getName(part.target)}`;
  return part.targetAnchor ? `${url}#${part.targetAnchor}` : `${url}`;
}

/** The README, with its links leading to the site's pages. */
export function readmeOf(context: Context): Readme {
  return parseReadme(`${(context.page.project.readme ?? []).map((part) => markdownOf(context, part)).join('')}\n`);
}
