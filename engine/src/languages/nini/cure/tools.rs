//! A colour or a size that was meant for one shape stays with that shape.

use super::outline::Outline;
use super::{draft, trial};
use crate::languages::nini::scope::Scope;
use crate::languages::nini::table::Op;

/// The `cure` for the shape at `place`, and then the cell's earlier setting of each tool that the
/// cure changes, if a shape below needs it.
pub(super) fn put_back(outline: &Outline, place: usize, mut cure: String, scope: &Scope) -> String {
    // Whoever names a tool means to change it.
    let names_tool = outline.mentions(place, "pen") || outline.mentions(place, "brush");
    if names_tool || !draft::last_op(&cure).is_some_and(Op::is_shape) {
        return cure;
    }
    for tool in [Op::PenSize, Op::PenColor, Op::BrushColor] {
        if cure.lines().any(|line| draft::op(line) == Some(tool))
            && is_needed_below(outline, place, tool)
            && let Some(above) = outline.above(place).find(|&at| outline.op(at) == Some(tool))
            && let Some(setting) = outline.as_cured(above).lines().last()
            && draft::is_fixed_setting(setting)
            && trial::works(setting, scope)
        {
            cure.extend(["\n", setting]);
        }
    }
    cure
}

fn is_needed_below(outline: &Outline, place: usize, tool: Op) -> bool {
    let mut ops = outline.below(place).filter_map(|at| outline.op(at)).take_while(|op| *op != tool);
    ops.any(|op| match tool {
        Op::BrushColor => matches!(op, Op::Paint(_)),
        _ => matches!(op, Op::Draw(_)),
    })
}
