/* global addPlugin */
/* exported addStyle */

const STYLE = `
.nini-Notebook .jp-OutputArea .jp-RenderedImage img {
  border: 1px solid var(--jp-border-color1);
  box-sizing: content-box;
}
.nini-Notebook .jp-RenderedHTMLCommon [dir="rtl"] :is(p, li) {
  text-align: start;
}
.nini-Notebook [dir="rtl"] :is(pre, code) {
  direction: ltr;
  unicode-bidi: isolate;
}
[data-nini-stale] .jp-OutputArea-output {
  opacity: 0.4;
}
[data-nini-stale="slow"] .jp-OutputArea:not(:empty)::after {
  content: var(--nini-stale, "This may be out of date: it is too much work to redraw by itself. Run the cell.");
  display: block;
  margin-left: var(--jp-cell-prompt-width);
  color: var(--jp-ui-font-color1);
  font: var(--jp-ui-font-size1) / 2 var(--jp-ui-font-family);
}

.nini-mod-error {
  --nini-color: var(--jp-error-color1);
}
.nini-mod-warning {
  --nini-color: var(--jp-warn-color0);
}
.nini-Mark {
  text-decoration: underline wavy var(--nini-color);
  text-decoration-skip-ink: none;
  text-underline-offset: 2px;
}
.cm-editor .cm-panels:has(> .nini-Messages) {
  position: static;
  border: none;
  background: var(--jp-layout-color0);
}
.cm-editor:not(.cm-focused) .nini-Messages {
  display: none;
}
.nini-Messages p {
  margin: 0;
  padding: 3px 8px;
  border-left: 3px solid var(--nini-color);
  color: var(--jp-ui-font-color1);
  font: var(--jp-ui-font-size1) / 1.5 var(--jp-ui-font-family);
  overflow-wrap: anywhere;
}
.nini-Messages code {
  display: inline-block;
  padding: 0 3px;
  background: var(--jp-layout-color2);
  font-family: var(--jp-code-font-family);
}
.nini-Fix {
  display: inline-block;
  vertical-align: top;
  white-space: pre-wrap;
}

.nini-Swatch::before {
  content: "";
  background: var(--nini-color);
  display: inline-block;
  width: 0.75em;
  height: 0.75em;
  margin-right: 0.3em;
  outline: 1px solid var(--jp-border-color0);
}
.jp-Completer .jp-Completer-item[title="colour"] .jp-Completer-monogram {
  background: var(--nini-color);
  color: transparent;
  outline: 1px solid var(--jp-border-color0);
  outline-offset: -1px;
}
`;

addPlugin("style", async () => ({ requires: [], activate: () => addStyle(STYLE) }));

/** @param {string} rules */
function addStyle(rules) {
  document.head.append(Object.assign(document.createElement("style"), { textContent: rules }));
}
