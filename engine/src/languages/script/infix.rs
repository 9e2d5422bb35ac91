//! Operators between operands, grouped by precedence. It keeps its own stack, so that a long row
//! of operators takes no recursion. A parser that emits code as it goes builds no deep tree either.

use super::Parsed;

/// How an operator holds its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    /// At this level, higher being tighter; `a - b - c` is `(a - b) - c`.
    Left(u8),
    /// At this level; `a = b = c` is `a = (b = c)`.
    Right(u8),
}

/// A parser, as [`climb`] sees it. The calls come in the order in which stack code runs.
pub(crate) trait Infix {
    /// What is known of a parsed operand: its span, its type or its tree.
    type Value;
    /// What must be remembered while the right side is parsed, such as a jump to patch.
    type Operator;

    /// Parses one operand, with its prefixes and suffixes.
    fn operand(&mut self) -> Parsed<Self::Value>;

    /// The binding of the next token, if it is an operator.
    fn binding(&self) -> Option<Binding>;

    /// Takes the operator, whose `left` side is now complete.
    fn operator(&mut self, left: &Self::Value) -> Parsed<Self::Operator>;

    /// Joins both sides.
    fn combine(
        &mut self,
        left: Self::Value,
        operator: Self::Operator,
        right: Self::Value,
    ) -> Parsed<Self::Value>;
}

/// Parses an expression, stopping before any operator below the level `weakest`.
pub(crate) fn climb<P: Infix>(parser: &mut P, weakest: u8) -> Parsed<P::Value> {
    let mut waiting: Vec<(P::Value, P::Operator, u8)> = Vec::new();
    loop {
        let mut value = parser.operand()?;
        let next = parser
            .binding()
            .filter(|&(Binding::Left(level) | Binding::Right(level))| level >= weakest);
        let comes_first = |earlier: u8| match next {
            Some(Binding::Left(level)) => earlier >= level,
            Some(Binding::Right(level)) => earlier > level,
            None => true,
        };
        while let Some((left, operator, _)) = waiting.pop_if(|(_, _, level)| comes_first(*level)) {
            value = parser.combine(left, operator, value)?;
        }
        let Some(Binding::Left(level) | Binding::Right(level)) = next else {
            return Ok(value);
        };
        let operator = parser.operator(&value)?;
        waiting.push((value, operator, level));
    }
}
