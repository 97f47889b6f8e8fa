//! Bytes to text, whatever the editor saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file, without a byte-order mark and with `\n` for every line ending. The error
/// completes a sentence about the file.
pub fn decode(bytes: &[u8]) -> Result<String, &'static str> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        [0xff, 0xfe, rest @ ..] => utf16(rest, UTF_16LE)?,
        [0xfe, 0xff, rest @ ..] => utf16(rest, UTF_16BE)?,
        [0xef, 0xbb, 0xbf, rest @ ..] => eight_bit(rest),
        _ => match unmarked_utf16(bytes) {
            Some(encoding) => utf16(bytes, encoding)?,
            None => eight_bit(bytes),
        },
    };
    // Old systems end a file with Ctrl-Z and pad its last block.
    let unpadded = text.trim_end_matches('\0');
    let text = if unpadded.ends_with('\x1a') { unpadded.trim_end_matches('\x1a') } else { &text };
    if is_binary(text) {
        return Err("it is a binary file, not Scheme source");
    }
    Ok(if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    })
}

/// How much of a file tells what it is.
const SAMPLE: usize = 4096;

/// Source is mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if !bytes[..bytes.len().min(2 * SAMPLE)].contains(&0) {
        return None;
    }
    let units = || bytes.chunks_exact(2).take(SAMPLE);
    let zeros = |side: usize| units().filter(|unit| unit[side] == 0).count();
    let mostly =
        |side: usize| zeros(side) * 4 > units().count() && zeros(side) > zeros(1 - side) * 8;
    [UTF_16BE, UTF_16LE]
        .into_iter()
        .zip(0..)
        .find(|&(_, side)| mostly(side))
        .map(|(found, _)| found)
}

fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Result<String, &'static str> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(String::from).ok_or("it is a binary file, or UTF-16 that is damaged or cut short")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, &'static str> {
    let scalar = |bytes: &[u8]| char::from_u32(unit(bytes.try_into().ok()?));
    let text: Option<String> = bytes.chunks(4).map(scalar).collect();
    text.ok_or("it is a binary file, or UTF-32 that is damaged or cut short")
}

/// UTF-8, or else what the file declares, or else Windows-1252, which includes Latin-1. A file
/// that is mostly UTF-8 stays so, and only its stray bytes are taken as Windows-1252.
fn eight_bit(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    if let Some(encoding) = declared(bytes) {
        return encoding.decode_without_bom_handling(bytes).0.into_owned();
    }
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let wide =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    if wide.count() < stray {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

/// The encoding in a comment such as `; -*- coding: euc-jp -*-`, as Emacs and Guile read it.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(SAMPLE)]);
    let (_, rest) =
        start.lines().take(2).find_map(|line| line.split_once(';')?.1.split_once("coding:"))?;
    let label = rest.trim_start().split([' ', '\t', '\r', ';']).next()?;
    Encoding::for_label(label.as_bytes())
        .filter(|found| found.is_ascii_compatible() && *found != UTF_8)
}

/// A few control characters may be in strings and comments; a binary file is full of them.
fn is_binary(text: &str) -> bool {
    let sample = || text.chars().take(SAMPLE);
    let controls =
        sample().filter(|&c| c.is_control() && !c.is_whitespace() && c != '\x1b').count();
    controls > 2 && controls * 20 > sample().count()
}
