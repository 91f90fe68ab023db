//! `flatlex show`

use crate::context::Context;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args, _: &Context) -> Result<Status, Failure> {
    Err(Failure::new("this command is not built yet"))
}
