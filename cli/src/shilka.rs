//! `flatlex shilka`

use crate::context::Context;
use crate::status::{Failure, Status};

pub fn run(_: &[std::ffi::OsString], _: &Context) -> Result<Status, Failure> {
    Err(Failure::new("this command is not built yet"))
}
