/* exported exampleLinks, exampleTitle */
/* global element, linkTo, pictureLink, site, work */

const MOST_EXAMPLES = 4;

/** Programs in the first language, under the names of their titles among the words. */
const EXAMPLES = {
  example_face: [
    "paper size 800 500",
    "paper color lightskyblue",
    "brush color gold",
    "paint circle [0,0] 200",
    "brush color black",
    "paint circle [-70,60] 24",
    "paint circle [70,60] 24",
    "pen size 16",
    "draw arc [0,-20] [110,110] [5,45]",
  ],
  example_house: [
    "paper size 800 500",
    "paper color lightcyan",
    "brush color yellowgreen",
    "paint box [0,-200] 800 100",
    "brush color wheat",
    "paint box [0,-50] 300 200",
    "brush color tomato",
    "paint triangle [-180,50] [180,50] [0,190]",
    "brush color teal",
    "paint box [-60,-90] 70 120",
    "paint box [70,-30] 70 70",
    "brush color gold",
    "paint circle [290,160] 55",
  ],
  example_flower: [
    "paper size 800 500",
    "paper color honeydew",
    "data $petals 12",
    "brush color hotpink",
    "repeat $petals",
    "paint circle [calc(150 * cos(# * 360 / $petals)),calc(150 * sin(# * 360 / $petals))] 50",
    "brush color gold",
    "paint circle [0,0] 115",
  ],
  example_pattern: [
    "paper size 800 500",
    "paper color midnightblue",
    "pen size 2",
    "pen color aqua",
    "repeat 40",
    "draw line [-400,calc(250 - # * 12)] [calc(# * 20 - 400),-250]",
    "pen color orange",
    "repeat 20",
    "draw circle [160,60] calc(# * 8 + 8)",
  ],
};

/**
 * Links to a few programs to start from. In the other languages they are the course's first.
 * @param {string} language
 */
function exampleLinks(language) {
  if (language === site.firstLanguage) {
    return Object.entries(EXAMPLES).map(([word, lines]) => element("a", { href: linkTo(language, lines.join("\n")) }, site.words[word]));
  }
  const spots = work.course.lessons.flatMap((lesson) => lesson.spots).filter((spot) => spot.kind === "example" && spot.language === language);
  const named = spots.filter(({ title }) => title);
  const chosen = named.length ? named.slice(0, MOST_EXAMPLES) : spots.slice(0, 1);
  return chosen.map((spot) => element("a", { href: pictureLink(spot), dir: "auto" }, (spot.title || spot.lesson.title).replace(/`/g, "")));
}

/** @param {string} code */
function exampleTitle(code) {
  const [word] = Object.entries(EXAMPLES).find(([, lines]) => lines.join("\n") === code) || [];
  return word && site.words[word];
}
