// What the site builder writes (gallery/src/site/) and the engine says (browser/src/).

/** A block that can hold work. */
interface SpotData {
  anchor: string;
  kind: "exercise" | "task" | "example";
  language: string;
  /** Its task, if it has one. */
  title: string;
  /** What saved work knows the block by. The first is its `code:` name. */
  names: string[];
}

/** A block of the page. */
interface BlockData extends Omit<SpotData, "kind"> {
  /** Null if it has no editor. */
  kind: SpotData["kind"] | null;
  /** Blocks with one number follow on from each other. */
  session: number;
  /** The teacher's text, with its options. */
  source: string;
  seed: string | null;
  runs: boolean;
  grid: boolean;
  /** What the text area starts with. */
  start: string;
  /** For an exercise, what its tick is kept under. */
  goal: string | null;
  /** Whether the page shows what it draws and prints. */
  showsResult: boolean;
  /** The options that change what it draws, as the first lines of a program. */
  settings: string;
  answer: Answer | null;
}

/** Code that a lesson does not show unasked. */
interface Answer {
  code: string;
  /** Whether the lesson shows it to whoever asks. */
  isOffered: boolean;
}

interface LessonData {
  /** Its page, without the extension. Those of the site's own pages start with `_`. */
  path: string;
  /** What version 1 of the stored work called it. */
  formerName: string;
  /** From the top of the site. */
  url: string;
  title: string;
  /** The script that holds its `BlockData`. */
  blocks: string;
  spots: SpotData[];
}

/** What page.js lends to the scripts that it loads. */
interface Page {
  /** The address of the editor's folder, and of the site's. */
  folder: string;
  top: URL;
  /** The `path` and the `blocks` of this page's lesson, or else empty. */
  lesson: string;
  blocks: string;
  /** Whether the browser can run the engine. */
  canRun: boolean;
  isMyWork: boolean;
  myWorkLink: HTMLAnchorElement;
  /** Runs a script in the editor's folder, and gives what it left as its `payload`. */
  load(file: string): Promise<any>;
  /** Whether this page's storage may be one that the site's other pages cannot see. */
  hasOwnStorage(): boolean;
}

/** What editor.js gives back to page.js. */
interface Started {
  openBlocks(anchor?: string): void;
  openPlayground(box: Element): void;
  printAnswers(): void;
}

declare const page: Page;
declare const site: {
  words: Record<string, string>;
  /** The script that holds each module, and each font. */
  packed: Record<string, string>;
  /** The language that has a module to itself. */
  firstLanguage: string;
  /** Those that the site can run. */
  languages: string[];
  /** The course's. */
  title: string;
  /** Addresses from the top of the site: the playground's, and those of all pages with editors that are no lessons. */
  playground: string;
  otherPages: string[];
  styles: string;
};

/** What an instance of a module is made from. */
interface Parts {
  module: WebAssembly.Module;
  shaper?: Shaper;
  /** The catalogue of a site that is not in English. */
  messages?: ArrayBuffer;
}

/** The module that shapes text, with its font. */
interface Shaper {
  module: WebAssembly.Module;
  font: ArrayBuffer;
  /** The names of the fonts that this one will do for. */
  serves: string[];
  /** Made in the worker, when it is first needed. */
  instance?: WebAssembly.Instance;
}

interface RunRequest {
  language: string;
  above: { source: string; seed: string | null; edit?: string }[];
  block: { source: string; seed: string | null; edit?: string };
  isExercise: boolean;
  wantsSheet: boolean;
  grid: boolean;
  goal: "pixels" | "png" | "verdict";
  /** Takes the place of the goal. */
  look?: Look;
  /** Whether a slow run ends for any new text. Its owner asks again. */
  givesWay?: boolean;
}

/** A question about a picture. `at` is in shares of its width and height. */
type Look = { at: [x: number, y: number, slack: number] } | { line: number } | { step: number };

/** The answer. Only a step has the last three. */
interface Sight {
  line: number | null;
  /** An SVG path, in a square of 10,000 that is stretched over the picture. */
  outline: string;
  step: number;
  steps: number;
  variables: [name: string, value: string][];
}

type Token = [text: string, kind: string];
type Area = [left: number, top: number, right: number, bottom: number];

interface Message {
  severity: "error" | "warning";
  /** From 1, or 0 for none. */
  line: number;
  message: string;
  hints: string[];
  fix?: string | null;
  excerpt?: [string, string, string] | null;
}

interface Picture {
  width: number;
  height: number;
  corners: [[number, number], [number, number]];
  description: string;
}

interface Verdict {
  difference: string | null;
  /** The pupil's line that it names, from 1. */
  line: number | null;
  targetCorners?: Picture["corners"];
  inTarget: Area[];
  inAttempt: Area[];
}

interface Ran {
  failed: boolean;
  printed: string;
  messages: Message[];
  picture?: Picture | null;
  verdict?: Verdict | null;
  sight?: Sight | null;
  isOutOfFuel?: boolean;
}

interface Reply {
  assistance?: Assistance;
  swatches?: Swatch[][];
  isLinewise?: boolean;
  pieces?: Token[];
  ran?: Ran;
  /** The name of a font. */
  needsText?: string;
  refused?: string;
  bytes: ArrayBuffer;
}

type Result = Ran & { bytes: ArrayBuffer };
