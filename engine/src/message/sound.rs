//! How an English word sounds, roughly enough that a child's spelling and the right one agree.

/// Letters that make one sound, the longest first, and that sound.
const GROUPS: [(&str, &str); 15] = [
    ("igh", "i"),
    ("tch", "C"),
    ("ch", "C"),
    ("sh", "S"),
    ("ph", "f"),
    ("gh", ""),
    ("gn", "n"),
    ("kn", "n"),
    ("wh", "w"),
    ("wr", "r"),
    ("qu", "k"),
    ("kw", "k"),
    ("cw", "k"),
    ("dg", "g"),
    ("x", "ks"),
];

/// The consonants heard in `word`, which is in lower case, with `a` for each run of vowels.
pub(super) fn sound(word: &str) -> String {
    let mut heard = String::new();
    let mut rest = word;
    while let Some(letter) = rest.chars().next() {
        let starts_here = |(group, _): &&(&str, &str)| {
            group.as_bytes()[0] == rest.as_bytes()[0] && rest.starts_with(group)
        };
        if let Some((group, sounds)) = GROUPS.iter().find(starts_here) {
            sounds.chars().for_each(|sound| hear(&mut heard, sound));
            rest = &rest[group.len()..];
            continue;
        }
        rest = &rest[letter.len_utf8()..];
        let after_vowel = heard.ends_with('a');
        let before_vowel = rest.starts_with(['a', 'e', 'i', 'o', 'u', 'y']) && rest != "e";
        match letter {
            'e' if rest.is_empty() && heard.contains('a') => {}
            'r' | 'w' | 'h' if after_vowel && !before_vowel => {}
            'y' if !heard.is_empty() => hear(&mut heard, 'a'),
            'c' if rest.starts_with(['e', 'i', 'y']) => hear(&mut heard, 's'),
            'c' | 'q' => hear(&mut heard, 'k'),
            'z' => hear(&mut heard, 's'),
            'j' => hear(&mut heard, 'g'),
            _ => hear(&mut heard, letter),
        }
    }
    // `circle` and `circul` end alike.
    if heard.len() > 4 && heard.ends_with("al") {
        heard.remove(heard.len() - 2);
    }
    heard
}

/// A bit for each family of consonants in `word`. Words that are alike differ in few of them.
pub(super) fn consonants(word: &str) -> u32 {
    let mut families = 0;
    for letter in word.bytes() {
        let family = match letter.to_ascii_lowercase() {
            b'c' | b'k' | b'q' | b's' | b'x' | b'z' => b'c',
            b'g' | b'j' => b'g',
            b'f' | b'p' => b'f',
            other @ (b'b' | b'd' | b'l' | b'm' | b'n' | b't' | b'v') => other,
            _ => continue,
        };
        families |= 1 << (family - b'a');
    }
    families
}

fn hear(heard: &mut String, letter: char) {
    let sound = if "eiou".contains(letter) { 'a' } else { letter };
    if sound.is_numeric() || !heard.ends_with(sound) {
        heard.push(sound);
    }
}
