import { type DefaultThemeRenderContext as Context, JSX } from 'typedoc';
import { frame, outputPanel, sectionsOf } from './frame.js';
import { codeBlock, markdown, programBlock } from './markdown.js';
import { readmeOf } from './project-readme.js';
import { speedChart } from './speed-chart.js';

/** The page shows the results that it computes, so the README's own are taken out. */
const withoutResults = (code: string): string => code.replace(/ \/\/ =>.*/g, '');

export function homePage(context: Context): JSX.Element {
  const { pitch, example, install, speed, limits } = readmeOf(context);
  const prose = (text: string): JSX.Element => markdown(context, text);
  const { name } = context.page.project;
  const sections = sectionsOf(context);
  return frame(
    context,
    {
      title: `${name}: linear algebra for TypeScript`,
      description: pitch.replace(/\s+/g, ' '),
      name: 'home',
      script: 'demos',
    },
    <>
      <section class="hero">
        <div>
          <h1>{name}</h1>
          <div class="pitch">{prose(pitch)}</div>
          <div class="install">
            {prose(install.words)}
            {codeBlock(context, 'sh', install.command)}
          </div>
          <p class="actions">
            <a class="button primary" href={sections[0].url}>
              Get started
            </a>
            <a class="button" href="playground.html">
              Try the playground
            </a>
          </p>
        </div>
        <div class="first-example">
          {programBlock(context, withoutResults(example), example)}
          {outputPanel(example)}
        </div>
      </section>
      <nav class="cards" aria-label="Sections">
        {sections.map(({ name, url, summary }) => (
          <a href={url}>
            <strong>{name}</strong>
            {summary}
          </a>
        ))}
      </nav>
      <section class="split">
        <div>
          <h2>Speed</h2>
          {prose(speed.before)}
          {prose(speed.after)}
        </div>
        {speedChart(speed.rows, prose)}
      </section>
      <section class="split">
        <h2>Limits</h2>
        <div>{prose(limits)}</div>
      </section>
    </>,
  );
}
