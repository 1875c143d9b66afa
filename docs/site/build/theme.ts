// TypeDoc's theme with the site's links on every page, and three pages that are not reference.
import {
  DefaultTheme,
  type DefaultThemeRenderContext,
  JSX,
  KindRouter,
  type PageDefinition,
  type PageEvent,
  type ProjectReflection,
  type Reflection,
} from 'typedoc';
import { footer, toolbar } from './frame.js';
import { galleryPage } from './gallery.js';
import { homePage } from './home.js';
import { playgroundPage } from './playground.js';

const OWN_PAGES: Record<string, ((context: DefaultThemeRenderContext) => JSX.Element) | undefined> = {
  'index.html': homePage,
  'gallery.html': galleryPage,
  'playground.html': playgroundPage,
};

export class SiteRouter extends KindRouter {
  override buildPages(project: ProjectReflection): PageDefinition[] {
    const pages = super.buildPages(project);
    const added = Object.keys(OWN_PAGES).filter((url) => !pages.some((page) => page.url === url));
    return [...pages, ...added.map((url) => ({ url, kind: 'index', model: project }))];
  }
}

export class SiteTheme extends DefaultTheme {
  override getRenderContext(page: PageEvent<Reflection>): DefaultThemeRenderContext {
    const context = super.getRenderContext(page);
    const plainToolbar = context.toolbar;
    context.toolbar = (props) => toolbar(context, plainToolbar(props));
    context.footer = () => footer(context);
    return context;
  }

  override render(page: PageEvent): string {
    const own = OWN_PAGES[page.url];
    if (!own) return super.render(page);
    return `<!DOCTYPE html>${JSX.renderElement(own(this.getRenderContext(page as PageEvent<Reflection>)))}\n`;
  }
}
