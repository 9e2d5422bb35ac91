//! What sort of thing a shape looks like.

use super::geometry::Geometry;

/// What a child sees, however the program made it: a whole arc is a circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShapeKind {
    Line,
    Box,
    Circle,
    Arc,
    Oval,
    Triangle,
    Polygon,
    Label,
    Signature,
}

impl ShapeKind {
    /// In English.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Box => "box",
            Self::Circle => "circle",
            Self::Arc => "arc",
            Self::Oval => "oval",
            Self::Triangle => "triangle",
            Self::Polygon => "polygon",
            Self::Label => "text",
            Self::Signature => "signature",
        }
    }
}

impl Geometry {
    /// What a child would call it, in English.
    pub fn noun(&self) -> &'static str {
        self.kind().noun()
    }

    pub(crate) fn is_signature(&self) -> bool {
        self.kind() == ShapeKind::Signature
    }

    pub(crate) fn kind(&self) -> ShapeKind {
        match self {
            Self::Line { .. } | Self::Polyline(_) => ShapeKind::Line,
            Self::Rect { .. } => ShapeKind::Box,
            Self::Circle { .. } => ShapeKind::Circle,
            Self::Arc { sweep, .. } if *sweep < 360.0 => ShapeKind::Arc,
            Self::Arc { radii, .. } if radii.x == radii.y => ShapeKind::Circle,
            Self::Arc { .. } => ShapeKind::Oval,
            Self::Polygon(points) if points.len() == 3 => ShapeKind::Triangle,
            Self::Polygon(_) => ShapeKind::Polygon,
            Self::Text(text) if text.label().is_some() => ShapeKind::Label,
            Self::Text(_) => ShapeKind::Signature,
        }
    }
}
