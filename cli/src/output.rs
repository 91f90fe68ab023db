//! Output files, which are replaced whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::status::Failure;

/// Writes `bytes` to `path`, or to standard output if there is none or it is `-`.
pub fn emit(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    if let Some(path) = path.filter(|&path| path != Path::new("-")) {
        return replace(&[(path, bytes)]);
    }
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes)?;
    Ok(stdout.flush()?)
}

/// Replaces each file, keeping its permissions. None is touched until all are written out beside
/// their targets, so a full disk leaves the old ones as they were.
pub fn replace(files: &[(&Path, &[u8])]) -> Result<(), Failure> {
    let failure =
        |path: &Path, error| Failure::new(format!("cannot write {}: {error}", path.display()));
    let stage =
        |&(path, bytes): &(&Path, &[u8])| stage(path, bytes).map_err(|error| failure(path, error));
    let staged: Vec<_> = files.iter().map(stage).collect::<Result<_, _>>()?;
    for (&(path, bytes), staged) in files.iter().zip(staged) {
        match staged {
            Some((draft, target)) => draft.persist(target).map(drop).map_err(|error| error.error),
            None => fs::write(path, bytes),
        }
        .map_err(|error| failure(path, error))?;
    }
    Ok(())
}

/// A finished draft and the file that it is to become; `None` for a device or a pipe, which can
/// only be written in place.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(data) if data.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(data) if !data.is_file() => return Ok(None),
        // A rename would succeed where a write is forbidden.
        Some(_) => drop(fs::OpenOptions::new().write(true).open(path)?),
        None => {}
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let create = |path: &Path| fs::File::create_new(path);
    let mut draft = tempfile::Builder::new().make_in(target.parent().unwrap_or(&target), create)?;
    if let Some(data) = existing {
        draft.as_file().set_permissions(data.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(Some((draft, target)))
}
