//! Paths as addresses.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const UNSAFE: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// `path` with whatever an address cannot hold written as `%XX`.
pub fn encode(path: &str) -> String {
    utf8_percent_encode(path, UNSAFE).to_string()
}

/// The address of `to` in the page `from`. Both are paths from the top of the site.
pub fn relative(from: &str, to: &str) -> String {
    let same = from.bytes().zip(to.bytes()).take_while(|(a, b)| a == b).count();
    let shared =
        from.as_bytes()[..same].iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1);
    let climbs = from[shared..].bytes().filter(|&byte| byte == b'/').count();
    let mut address = String::with_capacity(3 * climbs + to.len() - shared);
    address.extend(std::iter::repeat_n("../", climbs));
    address.extend(utf8_percent_encode(&to[shared..], UNSAFE));
    address
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_climb_no_further_than_they_must() {
        assert_eq!(relative("é/b/c.html", "é/d e?#.html"), "../d%20e%3F%23.html");
        assert_eq!(relative("unit/a.html", "unit2/a.html"), "../unit2/a.html");
        assert_eq!(relative("a.html", "a:b.html"), "a%3Ab.html");
        assert_eq!(relative("a/b.html", ""), "../");
    }
}
