//! Ports on the standard streams, on files and in memory.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};

/// How many bytes one read asks for.
const CHUNK: usize = 1 << 16;

/// What an open file counts as, so that forgotten ones are collected before descriptors run out.
const FILE_BYTES: usize = 1 << 16;

/// The standard streams.
pub(super) struct Console<'a> {
    pub stdin: Box<dyn Read + 'a>,
    pub stdout: Box<dyn Write + 'a>,
    pub stderr: Box<dyn Write + 'a>,
}

impl Console<'_> {
    /// Flushes the standard output unasked. If that fails, so will the program's next output.
    pub fn show_output(&mut self) {
        let _ = self.stdout.flush();
    }
}

#[derive(Debug)]
pub(super) struct Port {
    pub is_input: bool,
    pub is_textual: bool,
    pub is_open: bool,
    /// Whether `read` has met `#!fold-case`.
    pub folds_case: bool,
    /// Whether nothing has been written since the last newline.
    pub is_at_line_start: bool,
    device: Device,
    /// What a textual input has decoded. It is unread from `position` on.
    text: String,
    /// What an output to memory holds; what a textual input has yet to decode; or what a binary
    /// input has fetched, which is unread from `position` on.
    bytes: Vec<u8>,
    position: usize,
}

#[derive(Debug)]
pub(super) enum Device {
    Memory,
    /// A file that has been closed, or an input that has fetched everything.
    Spent,
    Stdin,
    Stdout,
    Stderr,
    Reader(File),
    Writer(BufWriter<File>),
}

impl Port {
    pub fn new(device: Device, is_textual: bool) -> Port {
        Port {
            is_input: matches!(device, Device::Stdin | Device::Reader(_)),
            is_textual,
            is_open: true,
            folds_case: false,
            is_at_line_start: true,
            device,
            text: String::new(),
            bytes: Vec::new(),
            position: 0,
        }
    }

    pub fn reading_text(text: String) -> Port {
        Port { is_input: true, text, ..Port::new(Device::Memory, true) }
    }

    pub fn reading_bytes(bytes: Vec<u8>) -> Port {
        Port { is_input: true, bytes, ..Port::new(Device::Memory, false) }
    }

    /// How much memory it holds.
    pub fn bytes(&self) -> usize {
        let is_file = matches!(self.device, Device::Reader(_) | Device::Writer(_));
        size_of::<Port>() + self.text.len() + self.bytes.len() + usize::from(is_file) * FILE_BYTES
    }

    pub fn is_stdout(&self) -> bool {
        matches!(self.device, Device::Stdout)
    }

    /// What has been written, if it is an output to memory.
    pub fn written(&self) -> Option<&[u8]> {
        (!self.is_input && matches!(self.device, Device::Memory)).then_some(&self.bytes)
    }

    /// Forgets what has been written, and tells whether it is an output to memory.
    pub fn clear(&mut self) -> bool {
        let is_memory = self.written().is_some();
        if is_memory {
            self.bytes.clear();
        }
        is_memory
    }

    /// How many bytes have been read or written, if it is in memory.
    pub fn offset(&self) -> Option<usize> {
        let offset = if self.is_input { self.position } else { self.bytes.len() };
        matches!(self.device, Device::Memory).then_some(offset)
    }

    /// Goes to an [`offset`](Self::offset) of an input in memory, and tells whether there is one.
    pub fn seek(&mut self, offset: usize) -> bool {
        let is_inside = match self.is_textual {
            true => self.text.is_char_boundary(offset),
            false => offset <= self.bytes.len(),
        };
        let can = self.is_input && self.offset().is_some() && is_inside;
        if can {
            self.position = offset;
        }
        can
    }

    /// If it is an open binary port: closes it, and gives a textual one that goes on from there.
    pub fn take_as_text(&mut self) -> Option<Port> {
        if self.is_textual || !self.is_open {
            return None;
        }
        let closed =
            Port { is_input: self.is_input, is_open: false, ..Port::new(Device::Spent, false) };
        let mut port = Port { is_textual: true, ..std::mem::replace(self, closed) };
        if port.is_input {
            port.bytes.drain(..std::mem::take(&mut port.position));
            port.decode();
        }
        Some(port)
    }

    pub fn write(&mut self, console: &mut Console, bytes: &[u8]) -> io::Result<()> {
        self.is_at_line_start = bytes.last().map_or(self.is_at_line_start, |&last| last == b'\n');
        match &mut self.device {
            Device::Stdout => console.stdout.write_all(bytes),
            Device::Stderr => {
                // The two streams often share a terminal.
                console.show_output();
                console.stderr.write_all(bytes)
            }
            Device::Writer(file) => file.write_all(bytes),
            _ => self.bytes.write_all(bytes),
        }
    }

    pub fn flush(&mut self, console: &mut Console) -> io::Result<()> {
        match &mut self.device {
            Device::Stdout => console.stdout.flush(),
            Device::Stderr => console.stderr.flush(),
            Device::Writer(file) => file.flush(),
            _ => Ok(()),
        }
    }

    pub fn close(&mut self, console: &mut Console) -> io::Result<()> {
        let flushed = self.flush(console);
        self.is_open = false;
        if let Device::Reader(_) | Device::Writer(_) = self.device {
            self.device = Device::Spent;
        }
        flushed
    }

    /// What a textual input has fetched and not yet given out.
    pub fn unread_text(&self) -> &str {
        &self.text[self.position..]
    }

    /// What a binary input has fetched and not yet given out.
    pub fn unread_bytes(&self) -> &[u8] {
        &self.bytes[self.position..]
    }

    /// Gives out `count` unread bytes.
    pub fn advance(&mut self, count: usize) {
        self.position += count;
    }

    /// Whether nothing more can be fetched.
    pub fn is_drained(&self) -> bool {
        matches!(self.device, Device::Memory | Device::Spent)
    }

    /// Fetches more input, waiting for it if need be. As far as it is at hand, this doubles what
    /// is unread, so that a caller who starts again each time takes linear time.
    pub fn fetch(&mut self, console: &mut Console, limit: usize) -> io::Result<()> {
        let unread = if self.is_textual {
            self.text.drain(..self.position);
            self.text.len()
        } else {
            self.bytes.drain(..self.position);
            self.bytes.len()
        };
        self.position = 0;
        if unread > limit {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        let source: &mut dyn Read = match &mut self.device {
            Device::Reader(file) => file,
            Device::Stdin => {
                // The program may have written a prompt.
                console.show_output();
                &mut console.stdin
            }
            _ => return Ok(()),
        };
        let (mut chunk, mut fetched) = (vec![0; CHUNK], 0);
        let has_ended = loop {
            let count = match source.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                count => count?,
            };
            self.bytes.extend(&chunk[..count]);
            fetched += count;
            if count < CHUNK || fetched >= unread {
                break count == 0;
            }
        };
        if has_ended {
            self.device = Device::Spent;
        }
        if self.is_textual {
            self.decode();
        }
        Ok(())
    }

    /// Moves `bytes` to `text`, but for a character that the next chunk may complete.
    fn decode(&mut self) {
        let last = self.bytes.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let is_cut = str::from_utf8(last).is_err_and(|error| error.error_len().is_none());
        let end = self.bytes.len() - if is_cut && !self.is_drained() { last.len() } else { 0 };
        self.text.push_str(&String::from_utf8_lossy(&self.bytes[..end]));
        self.bytes.drain(..end);
    }
}
