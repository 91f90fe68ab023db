//! Finds the packages that corpus/Cargo.toml pins.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::Value;

const MANIFEST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../corpus/Cargo.toml");

/// The folder of a pinned package. The first call downloads the packages that are missing.
pub fn folder(name: &str) -> Result<PathBuf> {
    static METADATA: OnceLock<Result<Value>> = OnceLock::new();
    let metadata = METADATA.get_or_init(metadata).as_ref().map_err(|error| anyhow!("{error:#}"))?;
    find(metadata, name).with_context(|| format!("{MANIFEST} does not pin the package {name}"))
}

fn metadata() -> Result<Value> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--manifest-path", MANIFEST])
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "cargo cannot fetch the packages of {MANIFEST}");
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// Looks among the direct dependencies only: the others may hold another version of a package.
fn find(metadata: &Value, name: &str) -> Option<PathBuf> {
    let resolve = &metadata["resolve"];
    let root = resolve["nodes"].as_array()?.iter().find(|node| node["id"] == resolve["root"])?;
    let direct = root["dependencies"].as_array()?;
    let mut packages = metadata["packages"].as_array()?.iter();
    let package = packages.find(|it| it["name"] == name && direct.contains(&it["id"]))?;
    Path::new(package["manifest_path"].as_str()?).parent().map(Path::to_owned)
}
