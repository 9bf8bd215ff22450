//! Reading text as people save it, and writing a file whole or not at all.

use crate::failure::Failure;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{Read, Write};
use std::path::Path;

/// The longest file that is read.
const MAX_BYTES: u64 = 4 << 20;

/// The text of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<String, Failure> {
    let failure = |cause: &dyn std::fmt::Display| {
        Failure::new(format!("cannot read {}: {cause}", path.display()))
    };
    let source: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(std::io::stdin()),
        false => Box::new(std::fs::File::open(path).map_err(|error| failure(&error))?),
    };
    let mut bytes = Vec::new();
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(|error| failure(&error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(failure(&format!("it is past the limit of {} MiB", MAX_BYTES >> 20)));
    }
    let (text, _, malformed) = encoding(&bytes).decode(&bytes);
    if malformed || text.contains('\0') {
        return Err(failure(&"it is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    // Some editors end a file with Ctrl-Z.
    Ok(text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// A byte-order mark overrides this. A wrong guess of code page cannot change a formula's meaning:
/// digits and operators are ASCII in all of them, and a stray letter is an error.
fn encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros =
        |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match std::str::from_utf8(bytes) {
        _ if zeros(1) > bytes.len() / 4 => UTF_16LE,
        _ if zeros(0) > bytes.len() / 4 => UTF_16BE,
        Ok(_) => UTF_8,
        Err(_) => WINDOWS_1252,
    }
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
