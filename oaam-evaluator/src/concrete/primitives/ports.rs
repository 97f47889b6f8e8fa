//! Primitives that open, close and write to ports.

use super::Code;
use super::arguments::{byte, slice};
use crate::concrete::fault::{Answer, Class, Fault, expected};
use crate::concrete::port::{Device, Port};
use crate::concrete::printer::Style;
use crate::concrete::runtime::{ERROR, INPUT, OUTPUT, Runtime};
use crate::concrete::value::Value;
use oaam_core::Kind;
use std::fs::File;
use std::io::{self, BufWriter};

/// What a port carries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Text,
    Bytes,
    Either,
}

pub(super) fn find(name: &str) -> Option<Code> {
    management(name).or_else(|| output(name)).or_else(|| of_dialects(name))
}

fn management(name: &str) -> Option<Code> {
    Some(match name {
        "input-port?" => |r, a| is(r, a[0], |port| port.is_input),
        "output-port?" => |r, a| is(r, a[0], |port| !port.is_input),
        "textual-port?" => |r, a| is(r, a[0], |port| port.is_textual),
        "binary-port?" => |r, a| is(r, a[0], |port| !port.is_textual),
        "input-port-open?" => |r, a| is(r, a[0], |port| port.is_input && port.is_open),
        "output-port-open?" => |r, a| is(r, a[0], |port| !port.is_input && port.is_open),
        "current-input-port" => |r, _| Ok(r.current[INPUT]),
        "current-output-port" => |r, _| Ok(r.current[OUTPUT]),
        "current-error-port" => |r, _| Ok(r.current[ERROR]),
        "%set-current-input-port!" => |r, a| super::data::set(&mut r.current[INPUT], a[0]),
        "%set-current-output-port!" => |r, a| super::data::set(&mut r.current[OUTPUT], a[0]),
        "%set-current-error-port!" => |r, a| super::data::set(&mut r.current[ERROR], a[0]),
        "open-output-string" => |r, _| Ok(r.heap.new_port(Port::new(Device::Memory, true))),
        "open-output-bytevector" => |r, _| Ok(r.heap.new_port(Port::new(Device::Memory, false))),
        "open-input-string" => |r, a| Ok(r.heap.new_port(Port::reading_text(r.heap.text(a[0])))),
        "open-input-bytevector" => {
            |r, a| Ok(r.heap.new_port(Port::reading_bytes(r.heap.bytes(a[0]).to_vec())))
        }
        "open-input-file" => |r, a| open(r, a[0], reader, true),
        "open-binary-input-file" => |r, a| open(r, a[0], reader, false),
        "open-output-file" => |r, a| open(r, a[0], writer, true),
        "open-binary-output-file" => |r, a| open(r, a[0], writer, false),
        "close-port" => |r, a| close(r, a[0]),
        "close-input-port" => |r, a| match r.heap.port(a[0]).is_input {
            true => close(r, a[0]),
            false => expected("an input port", a[0]),
        },
        "close-output-port" => |r, a| match r.heap.port(a[0]).is_input {
            true => expected("an output port", a[0]),
            false => close(r, a[0]),
        },
        "get-output-string" => |r, a| {
            let port = r.heap.port(a[0]);
            let Some(bytes) = port.written().filter(|_| port.is_textual) else {
                return expected("a port from open-output-string", a[0]);
            };
            let text = String::from_utf8_lossy(bytes).into_owned();
            Ok(r.heap.new_string(text.chars()))
        },
        "get-output-bytevector" => |r, a| {
            let port = r.heap.port(a[0]);
            match port.written().filter(|_| !port.is_textual).map(<[u8]>::to_vec) {
                Some(bytes) => Ok(r.heap.new_bytevector(bytes)),
                None => expected("a port from open-output-bytevector", a[0]),
            }
        },
        "file-exists?" => |r, a| Ok(std::fs::exists(r.heap.text(a[0])).unwrap_or(false).into()),
        "delete-file" => |r, a| match std::fs::remove_file(r.heap.text(a[0])) {
            Ok(()) => Ok(Value::Void),
            Err(error) => Err(file_error(r, a[0], &error)),
        },
        _ => return None,
    })
}

/// What R7RS has no need of.
fn of_dialects(name: &str) -> Option<Code> {
    Some(match name {
        "%clear-output!" => |r, a| match r.heap.port_mut(a[0]).clear() {
            true => Ok(Value::Void),
            false => expected("an output port in memory", a[0]),
        },
        "%at-line-start?" => |r, a| is(r, a[0], |port| port.is_at_line_start),
        "%standard-port" => |r, a| {
            let device = match r.count(a[0])? {
                0 => Device::Stdin,
                1 => Device::Stdout,
                _ => Device::Stderr,
            };
            Ok(r.heap.new_port(Port::new(device, false)))
        },
        "%open-existing-file" => |r, a| {
            let mut options = File::options();
            match options.write(true).append(a[1] != Value::False).open(r.heap.text(a[0])) {
                Ok(file) => {
                    Ok(r.heap.new_port(Port::new(Device::Writer(BufWriter::new(file)), false)))
                }
                Err(error) => Err(file_error(r, a[0], &error)),
            }
        },
        "%as-textual-port" => |r, a| match r.heap.port_mut(a[0]).take_as_text() {
            Some(port) => Ok(r.heap.new_port(port)),
            None => expected("an open binary port", a[0]),
        },
        "%port-position" => |r, a| Ok(r.heap.port(a[0]).offset().map_or(Value::False, Value::from)),
        "%set-port-position!" => |r, a| {
            let offset = r.count(a[1])?;
            match r.heap.port_mut(a[0]).seek(offset) {
                true => Ok(Value::Void),
                false => expected("a position in an input port in memory", a[1]),
            }
        },
        _ => return None,
    })
}

fn output(name: &str) -> Option<Code> {
    Some(match name {
        "display" => |r, a| print(r, a, Style::Display),
        "write" | "write-simple" => |r, a| print(r, a, Style::Write),
        "write-shared" => |r, a| print(r, a, Style::WriteShared),
        "newline" => |r, a| put(r, a.first(), Content::Text, b"\n"),
        "write-char" => {
            |r, a| put(r, a.get(1), Content::Text, a[0].char().encode_utf8(&mut [0; 4]).as_bytes())
        }
        "write-string" => |r, a| {
            let text: String = slice(r.heap.chars(a[0]), a, 2)?.iter().collect();
            put(r, a.get(1), Content::Text, text.as_bytes())
        },
        "write-u8" => |r, a| put(r, a.get(1), Content::Bytes, &[byte(a[0])?]),
        "write-bytevector" => |r, a| {
            let bytes = slice(r.heap.bytes(a[0]), a, 2)?.to_vec();
            put(r, a.get(1), Content::Bytes, &bytes)
        },
        "flush-output-port" => |r, a| {
            let port = usable(r, a.first(), OUTPUT, Content::Either)?;
            let port = r.heap.port_mut(port);
            let flushed = port.flush(&mut r.console);
            transferred(port, flushed)
        },
        _ => return None,
    })
}

fn is(runtime: &Runtime, value: Value, test: fn(&Port) -> bool) -> Answer {
    Ok((value.kind() == Kind::Port && test(runtime.heap.port(value))).into())
}

fn reader(path: &str) -> io::Result<Device> {
    let file = File::open(path)?;
    if file.metadata()?.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    Ok(Device::Reader(file))
}

fn writer(path: &str) -> io::Result<Device> {
    Ok(Device::Writer(BufWriter::new(File::create(path)?)))
}

fn open(
    runtime: &mut Runtime,
    path: Value,
    device: fn(&str) -> io::Result<Device>,
    is_textual: bool,
) -> Answer {
    match device(&runtime.heap.text(path)) {
        Ok(device) => Ok(runtime.heap.new_port(Port::new(device, is_textual))),
        Err(error) => Err(file_error(runtime, path, &error)),
    }
}

fn file_error(runtime: &Runtime, path: Value, error: &io::Error) -> Box<Fault> {
    Box::new(Fault::Error(Class::File, format!("{}: {error}", runtime.brief(path))))
}

fn close(runtime: &mut Runtime, port: Value) -> Answer {
    let port = runtime.heap.port_mut(port);
    let closed = port.close(&mut runtime.console);
    transferred(port, closed)
}

/// The `given` port, or else the `current` one, provided that it is open and of the right sort.
pub(super) fn usable(
    runtime: &Runtime,
    given: Option<&Value>,
    current: usize,
    content: Content,
) -> Answer {
    let value = given.copied().unwrap_or(runtime.current[current]);
    let port = runtime.heap.port(value);
    match content {
        _ if port.is_input && current != INPUT => expected("an output port", value),
        _ if !port.is_input && current == INPUT => expected("an input port", value),
        _ if !port.is_open => expected("an open port", value),
        Content::Text if !port.is_textual => expected("a textual port", value),
        Content::Bytes if port.is_textual && !port.is_stdout() => expected("a binary port", value),
        _ => Ok(value),
    }
}

/// Void, or the failure of an operation on `port`.
pub(super) fn transferred(port: &Port, result: io::Result<()>) -> Answer {
    result.map(|()| Value::Void).map_err(|error| {
        Box::new(match error.kind() {
            io::ErrorKind::BrokenPipe if port.is_stdout() => Fault::OutputClosed,
            io::ErrorKind::OutOfMemory => Fault::TooLarge,
            _ => Fault::Error(Class::File, error.to_string()),
        })
    })
}

fn put(runtime: &mut Runtime, port: Option<&Value>, content: Content, bytes: &[u8]) -> Answer {
    let port = usable(runtime, port, OUTPUT, content)?;
    if runtime.heap.port(port).written().is_some() {
        runtime.heap.charge(bytes.len());
    }
    let port = runtime.heap.port_mut(port);
    let written = port.write(&mut runtime.console, bytes);
    transferred(port, written)
}

fn print(runtime: &mut Runtime, args: &[Value], style: Style) -> Answer {
    // Sharing can make the text exponentially larger than the value.
    let text = runtime.print(args[0], style, runtime.heap.limit() / 8);
    put(runtime, args.get(1), Content::Text, text.map_err(|_| Fault::TooLarge)?.as_bytes())
}
