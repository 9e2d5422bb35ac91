//! Literals and copies written as deflate blocks (RFC 1951).

use super::huffman::{self, Bits};

pub(super) const LONGEST_COPY: usize = 258;
pub(super) const FARTHEST_COPY: usize = 1 << 15;

const TOKENS_IN_A_BLOCK: usize = 1 << 14;
const END_OF_BLOCK: usize = 256;
/// Literals, the end of a block and lengths share one code, and distances have another.
const LETTERS: usize = 286;
const DISTANCES: usize = 30;
/// A block's first bits: it is not the last, and it is stored or brings its own codes.
const STORED_BLOCK: u32 = 0b000;
const CODED_BLOCK: u32 = 0b100;
/// The order in which a header lists the code for its lengths.
const HEADER_ORDER: [usize; 19] =
    [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/// A symbol, and the plain bits that follow its code.
#[derive(Clone, Copy)]
struct Token {
    symbol: u16,
    extra: Bits,
}

/// Deflate blocks in the making. None is marked as the last, so that streams can be joined.
pub(super) struct Deflater {
    /// The block that is not yet written. The symbols of distances start at [`LETTERS`].
    tokens: Vec<Token>,
    uses: [u32; LETTERS + DISTANCES],
    out: BitWriter,
}

impl Deflater {
    pub(super) fn new() -> Self {
        let tokens = Vec::with_capacity(TOKENS_IN_A_BLOCK + 2);
        Self { tokens, uses: [0; LETTERS + DISTANCES], out: BitWriter::default() }
    }

    #[inline]
    pub(super) fn literal(&mut self, byte: u8) {
        self.make_room();
        self.push(Token::plain(byte.into()));
    }

    /// Repeats `length` bytes, at least 3, from `distance` back.
    #[inline]
    pub(super) fn copy(&mut self, length: usize, distance: usize) {
        self.make_room();
        self.push(match length {
            LONGEST_COPY => Token::plain(LETTERS - 1),
            _ => Token::ranged(END_OF_BLOCK + 1, length - 3, 2),
        });
        self.push(Token::ranged(LETTERS, distance - 1, 1));
    }

    /// The blocks, and an empty stored one, which ends them on a whole byte.
    pub(super) fn finish(mut self) -> Vec<u8> {
        self.write_block();
        self.out.write(STORED_BLOCK, 3);
        let mut bytes = self.out.into_bytes();
        bytes.extend_from_slice(&[0, 0, 0xff, 0xff]);
        bytes
    }

    #[inline]
    fn make_room(&mut self) {
        if self.tokens.len() >= TOKENS_IN_A_BLOCK {
            self.write_block();
        }
    }

    #[inline]
    fn push(&mut self, token: Token) {
        self.uses[usize::from(token.symbol)] += 1;
        self.tokens.push(token);
    }

    fn write_block(&mut self) {
        self.push(Token::plain(END_OF_BLOCK));
        let mut codes = huffman::codes(&self.uses[..LETTERS], 15);
        codes.extend_from_slice(&huffman::codes(&self.uses[LETTERS..], 15));
        self.write_header(&codes[..LETTERS], &codes[LETTERS..]);
        self.out.write_tokens(&self.tokens, &codes);
        self.tokens.clear();
        self.uses.fill(0);
    }

    fn write_header(&mut self, letters: &[Bits], distances: &[Bits]) {
        let (letters, distances) = (trimmed(letters), trimmed(distances));
        let lengths: Vec<u8> = letters.iter().chain(distances).map(|code| code.count).collect();
        let tokens = shortened(&lengths);
        let mut uses = [0; HEADER_ORDER.len()];
        for token in &tokens {
            uses[usize::from(token.symbol)] += 1;
        }
        let codes = huffman::codes(&uses, 7);
        let listed = HEADER_ORDER.map(|symbol| codes[symbol]);
        let listed = trimmed(&listed);

        self.out.write(CODED_BLOCK, 3);
        self.out.write(letters.len() as u32 - 257, 5);
        self.out.write(distances.len() as u32 - 1, 5);
        self.out.write(listed.len() as u32 - 4, 4);
        for code in listed {
            self.out.write(code.count.into(), 3);
        }
        self.out.write_tokens(&tokens, &codes);
    }
}

impl Token {
    #[inline]
    fn plain(symbol: usize) -> Self {
        Self::with_extra(symbol, 0, 0)
    }

    #[inline]
    fn with_extra(symbol: usize, value: usize, count: u32) -> Self {
        Self { symbol: symbol as u16, extra: Bits { value: value as u16, count: count as u8 } }
    }

    /// Among symbols from `first` on, whose ranges double after every `1 << step_bits` of them.
    #[inline]
    fn ranged(first: usize, value: usize, step_bits: u32) -> Self {
        let count = (value | 1 << step_bits).ilog2() - step_bits;
        let symbol = first + ((count as usize) << step_bits) + (value >> count);
        Self::with_extra(symbol, value % (1 << count), count)
    }
}

/// Without the unused symbols at the end.
fn trimmed(codes: &[Bits]) -> &[Bits] {
    &codes[..codes.iter().rposition(|code| code.count > 0).map_or(0, |last| last + 1)]
}

/// The lengths of codes, with the header's three symbols for runs of them.
fn shortened(lengths: &[u8]) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(lengths.len());
    let mut at = 0;
    while let Some(&length) = lengths.get(at) {
        let run = lengths[at..].iter().take(138).take_while(|&&next| next == length).count();
        let (token, taken) = match (length, run) {
            (0, 11..) => (Token::with_extra(18, run - 11, 7), run),
            (0, 3..) => (Token::with_extra(17, run - 3, 3), run),
            (_, 3..) if at > 0 && lengths[at - 1] == length => {
                (Token::with_extra(16, run.min(6) - 3, 2), run.min(6))
            }
            _ => (Token::plain(length.into()), 1),
        };
        tokens.push(token);
        at += taken;
    }
    tokens
}

#[derive(Default)]
struct BitWriter {
    bytes: Vec<u8>,
    /// Fewer than 32 bits that are not yet in `bytes`, and how many.
    waiting: u64,
    count: u32,
}

impl BitWriter {
    #[inline]
    fn write(&mut self, value: u32, count: u32) {
        self.waiting |= u64::from(value) << self.count;
        self.count += count;
        if self.count >= 32 {
            self.bytes.extend_from_slice(&(self.waiting as u32).to_le_bytes());
            self.waiting >>= 32;
            self.count -= 32;
        }
    }

    fn write_tokens(&mut self, tokens: &[Token], codes: &[Bits]) {
        self.bytes.reserve(tokens.len());
        for &Token { symbol, extra } in tokens {
            let code = codes[usize::from(symbol)];
            let value = u32::from(code.value) | u32::from(extra.value) << code.count;
            self.write(value, (code.count + extra.count).into());
        }
    }

    fn into_bytes(mut self) -> Vec<u8> {
        self.bytes
            .extend_from_slice(&self.waiting.to_le_bytes()[..self.count.div_ceil(8) as usize]);
        self.bytes
    }
}
