//! The Jupyter kernel: the messaging protocol, over the engine.
