// What the site builder writes (gallery/src/site/editor.rs) and the engine says (browser/src/).

/** A block of the page. */
interface BlockData {
  anchor: string;
  language: string;
  /** Blocks with one number follow on from each other. */
  session: number;
  /** The teacher's text, with its options. */
  source: string;
  seed: string | null;
  runs: boolean;
  grid: boolean;
  /** What the text area starts with. */
  start: string;
  /** What saved work knows the block by. */
  names: string[];
  /** For an exercise, what its tick is kept under. */
  goal: string | null;
}

/** A lesson's address from the top of the site, its name in storage, and its exercises' goals. */
type LessonGoals = [url: string, lesson: string, goals: string[]];

interface Edit {
  names: string[];
  text: string;
}

interface Work {
  edits: Edit[];
  solved: string[];
}

/** What page.js lends to the scripts that it loads. */
interface Page {
  /** Runs a script in the editor's folder, and gives what it left as its `payload`. */
  load(file: string): Promise<any>;
  read(): Work;
  /** Returns whether the browser kept it. */
  write(work: Work): boolean;
  showTicks(): Promise<void>;
}

declare const page: Page;
declare const site: {
  words: Record<string, string>;
  /** The script that holds each module, and the font. */
  packed: Record<string, string>;
  /** The language that has a module to itself. */
  firstLanguage: string;
  styles: string;
};

/** What an instance of a module is made from. */
interface Parts {
  module: WebAssembly.Module;
  /** For the module that draws text. */
  font?: ArrayBuffer;
}

interface RunRequest {
  language: string;
  above: { source: string; seed: string | null; edit?: string }[];
  block: { source: string; seed: string | null; edit: string };
  isExercise: boolean;
  wantsSheet: boolean;
  grid: boolean;
  goal: "pixels" | "png" | "verdict";
}

type Piece = [text: string, kind: string];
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
  isOutOfFuel?: boolean;
}

interface Reply {
  pieces?: Piece[];
  ran?: Ran;
  needsText?: boolean;
  refused?: string;
  bytes: ArrayBuffer;
}

type Result = Ran & { bytes: ArrayBuffer };
