// What a page gains when scripts run: the dark switch, copy buttons, printing and the phone's menu.
(() => {
  "use strict";
  const root = document.documentElement;
  const THEME_KEY = "nini:theme";

  // This much runs before the first paint, so that the page never flashes in the wrong colours.
  root.classList.add("js");
  try {
    root.dataset.theme = localStorage.getItem(THEME_KEY) || "";
  } catch {
    // Storage is blocked, so the system's choice stands.
  }

  document.addEventListener("DOMContentLoaded", () => {
    setUpDarkSwitch();
    setUpMenu();
    document.querySelectorAll(".code").forEach(addCopyButton);
    document.querySelector("button.print")?.addEventListener("click", () => print());
  });

  // A picture that was never scrolled to would be missing from the worksheet.
  addEventListener("beforeprint", () => {
    for (const image of document.images) image.loading = "eager";
  });

  function setUpDarkSwitch() {
    const button = document.querySelector(".dark-switch");
    const isDark = () =>
      root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    button?.setAttribute("aria-pressed", String(isDark()));
    button?.addEventListener("click", () => {
      root.dataset.theme = isDark() ? "light" : "dark";
      button.setAttribute("aria-pressed", String(isDark()));
      try {
        localStorage.setItem(THEME_KEY, root.dataset.theme);
      } catch {
        // The choice lasts for this page only.
      }
    });
  }

  function setUpMenu() {
    const link = document.querySelector(".to-lessons");
    const sidebar = document.getElementById("Lessons");
    if (!link || !sidebar) return;
    link.setAttribute("aria-expanded", "false");
    link.addEventListener("click", (event) => {
      event.preventDefault();
      const isOpen = sidebar.classList.toggle("open");
      link.setAttribute("aria-expanded", String(isOpen));
      if (isOpen) sidebar.querySelector("a")?.focus({ preventScroll: true });
    });
    const current = sidebar.querySelector("[aria-current]");
    if (current instanceof HTMLElement) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
  }

  /** @param {Element} box */
  function addCopyButton(box) {
    const code = box.querySelector("code");
    if (!code) return;
    const { copy = "", copied = "" } = document.body.dataset;
    const tools = Object.assign(document.createElement("div"), { className: "tools" });
    const button = Object.assign(document.createElement("button"), { className: "copy", textContent: copy });
    button.setAttribute("aria-live", "polite");
    button.addEventListener("click", async () => {
      if (await copyText(code)) button.textContent = copied;
      setTimeout(() => (button.textContent = copy), 1500);
    });
    tools.append(button);
    box.append(tools);
  }

  /** @param {HTMLElement} code */
  async function copyText(code) {
    try {
      await navigator.clipboard.writeText(code.textContent || "");
      return true;
    } catch {
      // There is no clipboard object on a school's plain http server.
      getSelection()?.selectAllChildren(code);
      return document.execCommand("copy");
    }
  }
})();
