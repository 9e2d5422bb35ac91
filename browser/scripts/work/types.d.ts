// The pupil's stored work. docs/saved-work.md describes it, and later releases must read it.

type Item = [key: string, json: string];
type Write = [key: string, json: string | null];

interface Exchanged {
  /** The writes that the browser took. */
  done: Write[];
  /** What the keys of `items` begin with; null if none were read. */
  start: string | null;
  items: Item[];
  /** Whether the storage is blocked, or too full for one of the writes. */
  isRefusing: boolean;
}

interface Pupil {
  name: string;
  /** How much was in no file when the reminder was last put off. */
  putOff: number;
}

/** What a piece belongs to. */
interface Address {
  kind: SpotData["kind"] | "drawing";
  title: string;
  language: string;
  /** The lesson's path when the piece was saved; empty for a drawing. */
  lesson: string;
  /** Whether `lesson` is a name from version 1. */
  isFormer?: boolean;
  names: string[];
  /** The id of the lesson's layout at that time. */
  layout?: string;
  /** A drawing's id, which it keeps on every computer. */
  drawing?: string;
  /** The shared program that a drawing began as, until the pupil keeps it. */
  link?: string;
}

/** One text of the pupil's. */
interface Piece extends Address {
  /** The end of its key. */
  id: string;
  /** Null while the block is as the lesson has it. */
  text: string | null;
  /** In milliseconds since 1970. */
  changed: number;
  /** The `code:` name of the exercise when it was solved. */
  solved?: string;
  /** The text that earned the tick, kept for `nini mark`. Missing if `text` did; empty if none is known. */
  passed?: string;
  /** The texts that Reset took away, the oldest first. */
  resets?: string[];
  /** Whether it has given way to another text, and is only kept. */
  isEarlier?: boolean;
  /** About how many characters were typed since it was last saved in a file. */
  unfiled?: number;
}

/** The names of a lesson's blocks, and those of them that other lessons have too. */
interface Layout {
  names: string[];
  common: string[];
}

interface Spot extends SpotData {
  lesson: Lesson;
  place: string;
}

interface Lesson extends LessonData {
  spots: Spot[];
  names: string[];
}
