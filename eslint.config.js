const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  { ignores: ["target/", "**/_site/", "install/wheel/"] },
  js.configs.recommended,
  // Classic scripts, because browsers refuse modules on file://.
  { languageOptions: { sourceType: "script", globals: globals.browser } },
  {
    files: ["eslint.config.js", "tests/**"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
  },
];
