//! A package in a temporary folder, and the time that Cargo takes over it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use tempfile::TempDir;

/// Seconds on the clock, and of all processors.
#[derive(Clone, Copy)]
pub struct Cost {
    pub elapsed: f64,
    pub processor: f64,
}

pub struct Package {
    folder: TempDir,
}

impl Package {
    /// A package with one line of `[dependencies]`, at the versions that the benchmarks have locked.
    pub fn new(dependency: &str) -> Result<Package> {
        let package = Package { folder: TempDir::new()? };
        let manifest = format!(include_str!("templates/manifest.toml.in"), dependency = dependency);
        fs::write(package.path("Cargo.toml"), manifest)?;
        let lock = concat!(env!("CARGO_MANIFEST_DIR"), "/../../Cargo.lock");
        fs::copy(lock, package.path("Cargo.lock"))?;
        fs::create_dir(package.path("src"))?;
        package.write("fn main() {}")?;
        package.cargo(&["fetch"])?;
        Ok(package)
    }

    pub fn write(&self, main: &str) -> Result<()> {
        Ok(fs::write(self.path("src/main.rs"), main)?)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Result<Cost> {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).current_dir(&self.folder);
        command.env("CARGO_TARGET_DIR", self.path("target"));
        let (start, used) = (Instant::now(), children_seconds());
        let output = command.output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(Cost { elapsed: start.elapsed().as_secs_f64(), processor: children_seconds() - used })
    }

    /// The size of the release build, and what it prints for the file `input`.
    pub fn run(&self, input: &Path) -> Result<(u64, Vec<u8>)> {
        let program = self.path(&format!("target/release/lexer{}", std::env::consts::EXE_SUFFIX));
        let output = Command::new(&program).stdin(File::open(input)?).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok((program.metadata()?.len(), output.stdout))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }
}

/// The processor time of all child processes that have ended.
fn children_seconds() -> f64 {
    // SAFETY: `rusage` holds only numbers, and `getrusage` writes only to the one that it is given.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        assert_eq!(libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage), 0);
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    seconds(usage.ru_utime) + seconds(usage.ru_stime)
}
