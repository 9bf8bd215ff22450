//! Reading a file as people save it. The command and the macros both come here.

use crate::error::{Error, Result};
use crate::exact::Limit;
use std::io::Read;

/// The longest file that is read, in MiB.
const MAX_MEBIBYTES: u64 = 4;

/// The bytes from 0x80 to 0x9f in Windows-1252. The others are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with `\n` for every end of a line.
///
/// ```
/// let saved = b"\xff\xfex\0\r\0\n\0";
/// assert_eq!(derivant_engine::read_text(&saved[..])?, "x\n");
/// # Ok::<(), derivant_engine::Error>(())
/// ```
pub fn read_text(source: impl Read) -> Result<String> {
    let (most, mut bytes) = (Limit::File.of(MAX_MEBIBYTES), Vec::new());
    let read = source.take((most << 20) + 1).read_to_end(&mut bytes);
    if read.map_err(|error| Error::input(error.kind().to_string()))? as u64 > most << 20 {
        let error = Error::limit(format!("it is past the limit of {most} MiB"));
        return Err(error.with_help(Limit::File.advice()));
    }
    let text = decode(&bytes).filter(|text| !text.contains('\0'));
    let text =
        text.ok_or_else(|| Error::input("it is not text in UTF-8, UTF-16 or Windows-1252"))?;
    // Some editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// A wrong guess of code page cannot change a formula's meaning: digits and operators are ASCII in
/// all of them, and a stray letter is an error.
fn decode(bytes: &[u8]) -> Option<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        let units: Vec<_> = pairs.iter().copied().map(unit).collect();
        String::from_utf16(&units).ok().filter(|_| odd.is_empty())
    };
    let mostly_zero = |first: usize| {
        bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > bytes.len() / 4
    };
    let legacy = |&byte: &u8| match byte {
        0x80..0xa0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)),
        _ => Some(char::from(byte)),
    };
    match (bytes, std::str::from_utf8(bytes)) {
        ([0xff, 0xfe, ..], _) => utf16(u16::from_le_bytes),
        ([0xfe, 0xff, ..], _) => utf16(u16::from_be_bytes),
        ([0xef, 0xbb, 0xbf, ..], text) => text.ok().map(str::to_owned),
        _ if mostly_zero(1) => utf16(u16::from_le_bytes),
        _ if mostly_zero(0) => utf16(u16::from_be_bytes),
        (_, Ok(text)) => Some(text.to_owned()),
        (_, Err(_)) => bytes.iter().map(legacy).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    #[test]
    fn the_code_page_is_that_of_the_encoding_standard() {
        let bytes: Vec<u8> = (0x20..=0xff).collect();
        assert_eq!(read_text(&bytes[..]).unwrap(), encoding_rs::WINDOWS_1252.decode(&bytes).0);
    }

    #[test]
    fn what_is_not_text_or_does_not_end_is_refused() {
        for bytes in [
            &b"\xff\xfex\0y"[..],
            b"\xff\xfe\0\xd8x\0",
            b"\xef\xbb\xbf\xff",
            b"PK\x03\x04\0abcdefg",
        ] {
            assert_eq!(read_text(bytes).unwrap_err().kind(), ErrorKind::Input, "{bytes:?}");
        }
        assert_eq!(read_text(std::io::repeat(b'1')).unwrap_err().kind(), ErrorKind::Limit);
    }
}
