//! `nini run`.

use std::fs;

use crate::support::{Folder, in_checkout};

const SUN: &str = "paper size 40 30\npaint circle [0,0] 10\nsign red Zoë\ncalc(6 * 7)\n";

fn size_of_png(bytes: &[u8]) -> (u32, u32) {
    png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap().info().size()
}

#[test]
fn prints_to_stdout_and_draws_beside_the_program() {
    let folder = Folder::new().with("art/sun.nini", SUN);
    let finished = folder.nini("run art/sun.nini").expect(0, "");
    assert_eq!((finished.stdout.as_str(), finished.stderr.as_str()), ("42\n", ""));
    assert_eq!(size_of_png(&folder.read("art/sun.png")), (40, 30));
    folder.shell("$NINI run - --scale 2.5 -o big.PNG < art/sun.nini").expect(0, "");
    assert_eq!(size_of_png(&folder.read("big.PNG")), (100, 75));
    folder.nini("run art/sun.nini -o sun.svg").expect(0, "");
    assert!(
        String::from_utf8(folder.read("sun.svg"))
            .unwrap()
            .contains("<circle cx=\"0\" cy=\"0\" r=\"10\"")
    );
}

#[test]
fn a_mistake_names_its_place_without_colour_and_leaves_the_old_picture() {
    let folder =
        Folder::new().with("a.nini", "pen size 2\r\npaint cirlce [0,0] 5").with("a.png", "old");
    let finished = folder.nini("run a.nini").expect(1, "a.nini:2:7: error: ");
    assert!(!finished.stderr.contains('\x1b'));
    assert_eq!(folder.read("a.png"), b"old");
}

#[test]
fn a_whole_program_is_warned_of_a_colour_set_too_late_and_still_drawn() {
    let folder =
        Folder::new().with("a.nini", "paper size 9 9\npaint box [0,0] 5 5\nbrush color red");
    folder.nini("run a.nini").expect(0, "a.nini:3:1: warning: ");
    assert_eq!(size_of_png(&folder.read("a.png")), (9, 9));
}

#[test]
fn a_script_keeps_what_it_drew_before_an_error() {
    let folder = Folder::new().with("a.drawson", "draw circle 0 0 5;\ndraw circle 0 0 1 / 0;");
    folder.nini("run a.drawson -o a.svg").expect(1, "a.drawson:2:");
    assert_eq!(String::from_utf8(folder.read("a.svg")).unwrap().matches("<circle").count(), 1);
}

#[test]
fn a_warning_still_draws() {
    let folder =
        Folder::new().with("off.nini", "draw circle [999,0] 5").with("bare.nini", "paper size 9 9");
    folder.nini("run off.nini").expect(0, "off.nini:1:1: warning: ");
    folder.nini("run bare.nini").expect(0, "blank");
    assert_eq!(size_of_png(&folder.read("off.png")), (800, 400));
}

#[test]
fn wrong_usage_and_unreadable_files_exit_with_2() {
    let folder = Folder::new().with("sun.nini", SUN).with("lesson.md", "").with("odd.png", SUN);
    let cases = [
        ("run missing.nini", "Cannot read missing.nini"),
        ("run .", "Name a file"),
        ("run lesson.md", "nini check"),
        ("run odd.png", "overwrite"),
        ("run sun.nini -o sun.jpg", ".png or .svg"),
        ("run sun.nini -o sun.nini/a.png", "Cannot write"),
        ("run sun.nini --scale 0", "above 0"),
        ("run sun.nini --language logo", "nini"),
    ];
    for (arguments, words) in cases {
        folder.nini(arguments).expect(2, words);
    }
}

#[test]
fn strict_and_the_limits_exit_with_1() {
    let folder =
        Folder::new().with("sun.nini", SUN).with("long.nini", "// padding\n".repeat(800_000)).with(
            "slow.nini",
            "paper size 9999 9999\nbrush color #0001\nrepeat 9999\npaint circle [0,0] 5000",
        );
    folder.nini("run sun.nini --strict").expect(1, "sun.nini:4:1: error");
    folder.nini("run sun.nini --scale 300").expect(1, "9999 x 9999");
    folder.nini("run long.nini").expect(1, "8 MB");
    folder.nini("run slow.nini --timeout 0.2").expect(1, "0.2 seconds");
}

#[test]
fn encodings_and_thread_counts_give_the_same_bytes() {
    let program = format!(
        "{SUN}paper size 500 900\npen color #0048\nrepeat 90\ndraw triangle [0,0] 480 700 calc(# * 4)"
    );
    let utf16: Vec<u8> = format!("\u{feff}{program}")
        .replace('\n', "\r\n")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1: Vec<u8> = program.chars().map(|character| character as u8).collect();
    let folder =
        Folder::new().with("a.nini", &program).with("b.nini", utf16).with("c.nini", latin1);
    for (name, threads) in [("a", 1), ("b", 2), ("c", 7)] {
        folder.shell(&format!("RAYON_NUM_THREADS={threads} $NINI run {name}.nini")).expect(0, "");
        assert!(folder.read(&format!("{name}.png")) == folder.read("a.png"), "{name}");
    }
}

#[test]
fn the_lesson_picture_is_small() {
    let folder = Folder::new()
        .with("lesson.nini", fs::read(in_checkout("tests/cases/nini/bench/lesson.nini")).unwrap());
    folder.nini("run lesson.nini").expect(0, "");
    assert!(folder.read("lesson.png").len() < 16_000);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported_and_damages_nothing() {
    let folder =
        Folder::new().with("a.nini", "repeat 99\ndraw circle [0,0] #\n$PW").with("a.png", "old");
    folder.shell("trap '' XFSZ; ulimit -f 1; $NINI run a.nini").expect(2, "Cannot write a.png");
    folder.shell("$NINI run a.nini > /dev/full").expect(2, "Free some space");
    assert_eq!(folder.read("a.png"), b"old");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

/// Each program passes a limit, or stands right at one, with memory and processor time capped.
#[cfg(target_os = "linux")]
#[test]
fn limits_hold_under_a_cap_on_memory_and_time() {
    let cases = [
        ("a.nini", "repeat 9999\nrepeat 9999\npaint box [0,0] 1 1".to_owned(), 400, 1, "2,000,000"),
        ("a.nini", format!("calc({})", "(".repeat(1_000_000)), 200, 1, "256"),
        ("a.nini", format!("data $a {}\nrepeat 9999\n$a", "word".repeat(2000)), 200, 1, "16 MB"),
        ("a.nini", "paper size 9999 9999\ndraw line $TL $BR".to_owned(), 150, 0, ""),
        ("a.nini", "\n".repeat(9 << 20), 100, 1, "8 MB"),
        ("a.nks", "var s = \"ha\"; while (1) s = s + s;".to_owned(), 1200, 1, "512 MB"),
        ("a.obl", "print(len(range(1e9)))".to_owned(), 1200, 1, "512 MB"),
    ];
    for (name, program, megabytes, status, words) in cases {
        let caps =
            format!("ulimit -d {}; ulimit -t 60; export RAYON_NUM_THREADS=2", megabytes * 1024);
        Folder::new()
            .with(name, program)
            .shell(&format!("{caps}; $NINI run {name} > /dev/null"))
            .expect(status, words);
    }
    let capped =
        |command: &str| Folder::new().shell(&format!("ulimit -d 400000; ulimit -t 60; {command}"));
    capped("yes | head -c 110000000 > big.md; $NINI check big.md").expect(1, "100 MB");
    capped("echo 'while (1) {}' | $NINI run - --language ninkasi --timeout 0.2")
        .expect(1, "0.2 seconds");
}

#[test]
fn deep_nesting_does_not_depend_on_the_main_threads_stack() {
    let program = format!("paint circle [0,0] calc({}9{})", "(".repeat(250), ")".repeat(250));
    Folder::new().with("a.nini", program).shell("ulimit -s 128; $NINI run a.nini").expect(0, "");
}
