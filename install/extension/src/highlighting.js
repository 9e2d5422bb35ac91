/* global addPlugin, loadLanguages, shared, streamParser */

// Makes every language known to Jupyter's editor.
addPlugin("highlighting", async () => {
  const [{ IEditorLanguageRegistry }, { LanguageSupport, StreamLanguage }, languages] =
    await Promise.all([
      shared("@jupyterlab/codemirror"),
      shared("@codemirror/language"),
      loadLanguages(),
    ]);
  return {
    requires: [IEditorLanguageRegistry],
    activate(_app, registry) {
      for (const language of languages) {
        registry.addLanguage({
          name: language.name,
          displayName: language.displayName,
          mime: `text/x-${language.name}`,
          extensions: [language.extension],
          load: async () => new LanguageSupport(StreamLanguage.define(streamParser(language))),
        });
      }
    },
  };
});
