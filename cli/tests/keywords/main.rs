//! `flatlex shilka` and `flatlex keywords`, as a user runs them.

mod folder;
mod recognizers;
mod shilka;
mod train;
