// What the engine says of the caret's place (browser/src/assist/). Offsets are JavaScript's.

interface Assistance {
  forms: [text: string, kind: "" | "optional" | "marked"][][];
  /** They replace the text from `start` to the caret. */
  options: { start: number; items: OptionItem[] } | null;
  number: WrittenNumber | null;
  swatch: Swatch | null;
  wantsPoint: boolean;
  point: [start: number, end: number, text: string] | null;
}

interface OptionItem {
  text: string;
  detail: string;
  swatch: string | null;
}

interface WrittenNumber {
  start: number;
  end: number;
  /** Its value, in units of its last digit. */
  steps: number;
  decimals: number;
  /** What stands before and after the digits, from 0 up and below 0. */
  positive: [string, string];
  negative: [string, string] | null;
  /** The most that `steps` may become. */
  most: number | null;
}

interface Swatch {
  start: number;
  end: number;
  css: string;
  spelling: "name" | "hex" | "rgb" | "hsl";
  /** What is written after the colour's three parts. */
  opacity: string;
}
