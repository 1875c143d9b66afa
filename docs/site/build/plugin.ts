// Makes TypeDoc build the whole site. Paths are from the root of the repository.
import { Application, Comment, Converter, type ProjectReflection, ReferenceReflection } from 'typedoc';
import { bundleAssets } from './bundle.js';
import { linkExamples } from './example-links.js';
import { SiteRouter, SiteTheme } from './theme.js';

/** A manual page is named by its heading rather than its file. */
function namePages(project: ProjectReflection): void {
  for (const page of project.documents ?? []) {
    const heading = /^# (.*)\n/.exec(page.content.map(({ text }) => text).join(''));
    if (!heading) throw new Error(`The page ${page.name} does not begin with a heading`);
    page.frontmatter.title = page.name = heading[1].replaceAll('`', '');
  }
}

/** A second name for an export is listed under the category of the first. */
function categorizeAliases(project: ProjectReflection): void {
  for (const alias of Object.values(project.reflections)) {
    if (!(alias instanceof ReferenceReflection)) continue;
    const category = alias.getTargetReflectionDeep().comment?.getTag('@category');
    if (category) alias.comment = new Comment([], [category.clone()]);
  }
}

export function load(app: Application): void {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => namePages(project));
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => categorizeAliases(project));
  app.renderer.defineRouter('site', SiteRouter);
  app.renderer.defineTheme('site', SiteTheme);
  app.on(Application.EVENT_BOOTSTRAP_END, () => linkExamples(app));
  app.renderer.postRenderAsyncJobs.push(({ outputDirectory }) => bundleAssets(outputDirectory));
}
