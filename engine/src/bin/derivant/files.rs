//! Reading a file or standard input, and writing a file whole or not at all.

use crate::failure::Failure;
use derivant_engine::read_text;
use std::io::Write;
use std::path::Path;

/// The text of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<String, Failure> {
    let failure = |cause: &dyn std::fmt::Display| {
        Failure::new(format!("cannot read {}: {cause}", path.display()))
    };
    let text = match path == Path::new("-") {
        true => read_text(std::io::stdin()),
        false => read_text(std::fs::File::open(path).map_err(|error| failure(&error))?),
    };
    text.map_err(|error| failure(&error))
}

/// Writes beside the file and renames. A link is followed, and a device is written directly.
pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    let attempt = || {
        let existing = std::fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|file| !file.is_file()) {
            return std::fs::write(path, text);
        }
        let target = std::fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let mut draft = tempfile::Builder::new()
            .make_in(target.parent().unwrap_or(&target), |draft| {
                std::fs::File::create_new(draft)
            })?;
        draft.write_all(text.as_bytes())?;
        existing.map_or(Ok(()), |file| draft.as_file().set_permissions(file.permissions()))?;
        draft.as_file().sync_all()?;
        draft.persist(target).map(drop).map_err(|error| error.error)
    };
    attempt()
        .map_err(|error| Failure::new(format!("cannot write {}: {}", path.display(), error.kind())))
}
