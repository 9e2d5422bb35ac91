// Added to each page of a preview: reloads it when the site changes, and shows the build's faults.
(() => {
  "use strict";
  /** @typedef {{site: string, failed: boolean, faults: string[]}} Status */

  const PAUSE_MS = 300;
  const site = document.currentScript?.dataset.site;
  const panel = Object.assign(document.createElement("aside"), { id: "Faults", dir: "ltr", lang: "en" });
  panel.setAttribute("role", "alert");
  let shown = "";
  poll();

  async function poll() {
    try {
      /** @type {Status} */
      const status = await (await fetch("/.nini/status")).json();
      if (status.site !== site) return location.reload();
      show(status);
    } catch {
      // The server has stopped, and may be started again.
    }
    setTimeout(poll, PAUSE_MS);
  }

  /** @param {Status} status */
  function show({ failed, faults }) {
    const text = faults.join("\n");
    if (text === shown) return;
    shown = text;
    if (!text) return panel.remove();
    const summary = document.createElement("summary");
    summary.textContent = failed ? "The site was not updated. Mend this and save again." : `Warnings: ${faults.length}`;
    summary.style.cssText = "font: bold 18px/1.6 sans-serif; cursor: pointer";
    const list = Object.assign(document.createElement("pre"), { textContent: text });
    list.style.cssText = "margin: .6em 0; font: 15px/1.5 monospace; white-space: pre-wrap";
    const details = Object.assign(document.createElement("details"), { open: failed });
    details.append(summary, list);
    panel.style.cssText = `position: fixed; z-index: 9; left: 0; right: 0; bottom: 0; max-height: 70vh; overflow: auto;
      padding: 8px 24px; border-top: 5px solid ${failed ? "#f03e3e" : "#fab005"}; background: #2f2840; color: #fff; text-align: left`;
    panel.textContent = "";
    panel.append(details);
    document.body.append(panel);
  }
})();
