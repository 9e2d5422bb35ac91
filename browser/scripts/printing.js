/* exported keepBlank, offerOwnAnswers, printAnswers */
/* global button, element, site, work */

/**
 * A copy of a block as the lesson has it, which a worksheet prints in place of the editor.
 * @param {Element} box
 */
function keepBlank(box) {
  const blank = element("div", { class: "blank" }, ...[...box.children].map((child) => child.cloneNode(true)));
  for (const tools of blank.querySelectorAll(".tools")) tools.remove();
  for (const image of blank.querySelectorAll("img")) image.loading = "eager";
  return blank;
}

/** Prints the lesson with its solutions. */
function printAnswers() {
  const folded = [...document.querySelectorAll("details.solution:not([open])")];
  for (const solution of folded) solution.setAttribute("open", "");
  printAs("answer-sheet", () => folded.forEach((solution) => solution.removeAttribute("open")));
}

/** Once there is an editor on the page, what is in it can be printed too. */
function offerOwnAnswers() {
  if (document.querySelector(".print-own")) return;
  const offer = button(site.words.print_own, () => {
    const name = element("bdi", { class: "pupil" }, work.name);
    document.querySelector(".worksheet span")?.append(name);
    printAs("own-answers", () => name.remove());
  });
  offer.className = "print-own";
  document.querySelector("button.print")?.parentElement?.append(offer);
}

/**
 * @param {string} kind The page's class while it is being printed.
 * @param {() => void} restore
 */
function printAs(kind, restore) {
  const { classList } = document.documentElement;
  classList.add(kind);
  // On a tablet, `print` returns before anything is printed.
  const finish = () => {
    classList.remove(kind);
    restore();
  };
  addEventListener("afterprint", finish, { once: true });
  document.querySelector("button.print")?.addEventListener("click", finish, { once: true, capture: true });
  print();
}
