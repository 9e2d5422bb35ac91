//! The engine: source text in; a scene, printed text and diagnostics out.
