import { type DefaultThemeRenderContext as Context, JSX } from 'typedoc';
import { frame, outputPanel } from './frame.js';
import { programBlock } from './markdown.js';
import { galleryPrograms } from './programs.js';

const DESCRIPTION = 'Short programs, each run by your browser as this page opens.';

export function galleryPage(context: Context): JSX.Element {
  return frame(
    context,
    { title: 'Gallery | colt-ts', description: DESCRIPTION, name: 'gallery', script: 'demos' },
    <>
      <h1>Gallery</h1>
      <p class="lead">{DESCRIPTION} They draw with the playground's helpers, which are not part of the package.</p>
      {galleryPrograms().map(({ name, title, summary, code, body }) => (
        <article id={name}>
          <h2>{title}</h2>
          <p>{summary}</p>
          <div class="exhibit">
            {outputPanel(code)}
            {programBlock(context, body, code)}
          </div>
        </article>
      ))}
    </>,
  );
}
