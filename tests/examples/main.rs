//! What the examples print for their samples.

mod json;
mod programs;
mod rules;
