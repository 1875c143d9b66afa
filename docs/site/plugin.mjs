import { Converter, JSX, ReflectionKind } from 'typedoc';

export function load(app) {
  // A manual page is named by its heading rather than its file.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const page of project.getReflectionsByKind(ReflectionKind.Document)) {
      const heading = /^# (.*)\n/.exec(page.content.map(({ text }) => text).join(''));
      page.frontmatter.title = page.name = heading[1].replaceAll('`', '');
    }
  });

  // The link must be relative to each page, which the option `sidebarLinks` cannot express.
  app.renderer.hooks.on('sidebar.begin', (context) =>
    JSX.createElement(
      'a',
      { class: 'playground-link', href: context.relativeURL('playground/index.html') },
      'Playground',
    ),
  );
}
