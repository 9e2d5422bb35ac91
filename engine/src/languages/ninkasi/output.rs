//! What a cell produces, and `print`.

use super::drawing::Canvas;
use super::mistake::Mistake;
use super::value::Value;
use crate::host::Host;
use crate::message::diagnostic::Span;

/// What the built-in functions work on. Each cell has its own.
pub(super) struct Output<'a> {
    pub(super) host: &'a Host<'a>,
    pub(super) printed: String,
    pub(super) canvas: Canvas,
}

pub(super) fn print(output: &mut Output, values: &[Value]) -> Result<Value, Mistake> {
    for value in values {
        output.host.write(&mut output.printed, &value.to_text(), Span::default())?;
    }
    Ok(Value::Integer(0))
}
