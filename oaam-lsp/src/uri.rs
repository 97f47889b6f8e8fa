//! URIs and paths.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The path of a `file:` URI. Any other URI, such as that of a buffer without a name, gets a path
/// of its own at which no file is.
pub(crate) fn path(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else {
        let name = percent_encode(uri.as_bytes(), NON_ALPHANUMERIC).to_string();
        return Path::new("/unsaved buffers").join(name);
    };
    let rest = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    from_bytes(percent_decode_str(rest).collect())
}

#[cfg(unix)]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

/// The slash before a drive's letter is the URI's.
#[cfg(not(unix))]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).trim_start_matches('/').into()
}

/// The URI of an absolute path.
pub(crate) fn of(path: &Path) -> String {
    let mut bytes = path.as_os_str().as_encoded_bytes().to_vec();
    if cfg!(windows) {
        let plain = path.to_string_lossy().trim_start_matches(r"\\?\").replace('\\', "/");
        bytes = format!("/{plain}").into_bytes();
    }
    format!("file://{}", percent_encode(&bytes, ESCAPED))
}
