//! `check`, `show` and `gen` on grammar files.

use std::path::Path;

use crate::context::Context;
use crate::status::{Failure, Status};

/// Whether `path` names a grammar file, and not a rules file.
pub fn is_grammar(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "grammar")
}

/// `flatlex check [--fix]`.
pub fn check(_path: &Path, _fix: bool, _: &Context) -> Result<Status, Failure> {
    Err(Failure::new("this command is not built yet"))
}

/// `flatlex show [--rule NAME] --format FORMAT`, where the format is `table`, `dot` or `svg`.
pub fn show(
    _path: &Path,
    _rule: Option<&str>,
    _format: &str,
    _: &Context,
) -> Result<String, Failure> {
    Err(Failure::new("this command is not built yet"))
}

/// `flatlex gen`: the Rust source.
pub fn generate(_path: &Path, _: &Context) -> Result<String, Failure> {
    Err(Failure::new("this command is not built yet"))
}
