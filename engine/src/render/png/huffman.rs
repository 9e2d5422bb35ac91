//! Prefix codes, as deflate (RFC 1951) defines them.

const SYMBOL_BITS: u32 = 9;

/// Some bits, the first of them lowest.
#[derive(Clone, Copy, Default)]
pub(super) struct Bits {
    pub(super) value: u16,
    pub(super) count: u8,
}

/// A code for each symbol that is used, of at most `longest` bits: the more uses, the fewer.
pub(super) fn codes(uses: &[u32], longest: u8) -> Vec<Bits> {
    // A weight above its symbol, so that plain numbers sort them.
    let mut leaves: Vec<usize> = (0..uses.len())
        .filter(|&symbol| uses[symbol] > 0)
        .map(|symbol| (uses[symbol] as usize) << SYMBOL_BITS | symbol)
        .collect();
    // Some decoders refuse a code with fewer than two symbols.
    let unused = (0..uses.len()).filter(|&symbol| uses[symbol] == 0);
    leaves.extend(unused.take(2usize.saturating_sub(leaves.len())));
    leaves.sort_unstable();

    let mut weights: Vec<usize> = leaves.iter().map(|leaf| leaf >> SYMBOL_BITS).collect();
    let mut lengths = depths(&weights);
    while lengths.iter().any(|&length| length > longest) {
        // Weights that are more alike make a flatter tree.
        weights.iter_mut().for_each(|weight| *weight = *weight / 2 + 1);
        lengths = depths(&weights);
    }
    let mut codes = vec![Bits::default(); uses.len()];
    for (leaf, length) in leaves.iter().zip(lengths) {
        codes[leaf % (1 << SYMBOL_BITS)].count = length;
    }
    number(&mut codes);
    codes
}

/// How deep each leaf lies in Huffman's tree, given their weights from the lightest up.
fn depths(leaves: &[usize]) -> Vec<u8> {
    let nodes = 2 * leaves.len() - 1;
    let mut weights = leaves.to_vec();
    weights.resize(nodes, usize::MAX);
    let mut parents = vec![0; nodes];
    // Branches are made in order of weight too, so the lightest node heads one of two queues.
    let (mut leaf, mut branch) = (0, leaves.len());
    for parent in leaves.len()..nodes {
        let mut weight = 0;
        for _ in 0..2 {
            let is_leaf = leaf < leaves.len() && weights[leaf] <= weights[branch];
            let child = if is_leaf { &mut leaf } else { &mut branch };
            parents[*child] = parent;
            weight += weights[*child];
            *child += 1;
        }
        weights[parent] = weight;
    }
    let mut depths = vec![0; nodes];
    for node in (0..nodes - 1).rev() {
        depths[node] = depths[parents[node]] + 1;
    }
    depths.truncate(leaves.len());
    depths
}

/// Gives codes their values, which follow from their lengths: shortest first, then by symbol.
fn number(codes: &mut [Bits]) {
    let mut of_length = [0u32; 16];
    for code in codes.iter().filter(|code| code.count > 0) {
        of_length[usize::from(code.count)] += 1;
    }
    let mut next = [0u32; 16];
    for length in 1..16 {
        next[length] = (next[length - 1] + of_length[length - 1]) << 1;
    }
    for code in codes.iter_mut().filter(|code| code.count > 0) {
        let value = &mut next[usize::from(code.count)];
        code.value = (value.reverse_bits() >> (32 - code.count)) as u16;
        *value += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lopsided_code_is_short_enough_and_complete() {
        let uses: Vec<u32> = (0..19).map(|symbol| 1 << symbol).collect();
        for longest in [7, 15] {
            let codes = codes(&uses, longest);
            assert!(codes.iter().all(|code| (1..=longest).contains(&code.count)));
            let shares: u32 = codes.iter().map(|code| 1 << (longest - code.count)).sum();
            assert_eq!(shares, 1 << longest);
        }
    }
}
