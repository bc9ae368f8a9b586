//! What a reader should know of the choices of `best`.

mod choices;
mod close_calls;
mod edge_choices;
