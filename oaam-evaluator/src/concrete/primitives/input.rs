//! Primitives that read from ports.

use super::Code;
use super::arguments::range;
use super::ports::{Content, transferred, usable};
use crate::concrete::datum;
use crate::concrete::fault::{Answer, Class, Fault};
use crate::concrete::port::Port;
use crate::concrete::runtime::{INPUT, Runtime};
use crate::concrete::value::Value;
use oaam_core::Constant;
use oaam_reader::{Read, ReadError};

pub(super) fn find(name: &str) -> Option<Code> {
    Some(match name {
        "eof-object" => |_, _| Ok(Value::Eof),
        "read" => read,
        "read-char" => |r, a| next_char(r, a, true),
        "peek-char" => |r, a| next_char(r, a, false),
        "read-u8" => |r, a| next_byte(r, a, true),
        "peek-u8" => |r, a| next_byte(r, a, false),
        "read-line" => read_line,
        "read-string" => read_string,
        "read-bytevector" => |r, a| {
            let bytes = take_bytes(r, a.get(1), r.count(a[0])?)?;
            Ok(bytes.map_or(Value::Eof, |bytes| r.heap.new_bytevector(bytes)))
        },
        "read-bytevector!" => |r, a| {
            let part = range(a, 2, r.heap.bytes(a[0]).len())?;
            let Some(bytes) = take_bytes(r, a.get(1), part.len())? else { return Ok(Value::Eof) };
            r.heap.bytes_mut(a[0])[part.start..][..bytes.len()].copy_from_slice(&bytes);
            Ok(bytes.len().into())
        },
        // The standard library has no way to ask whether a stream would block.
        "char-ready?" => |r, a| usable(r, a.first(), INPUT, Content::Text).map(|_| Value::True),
        "u8-ready?" => |r, a| usable(r, a.first(), INPUT, Content::Bytes).map(|_| Value::True),
        _ => return None,
    })
}

/// An input port, once it has fetched `enough` or all there is.
fn fetched<'a>(
    runtime: &'a mut Runtime,
    given: Option<&Value>,
    content: Content,
    mut enough: impl FnMut(&Port) -> bool,
) -> Answer<&'a mut Port> {
    let (value, limit) = (usable(runtime, given, INPUT, content)?, runtime.heap.limit() / 8);
    let port = runtime.heap.port_mut(value);
    while !enough(port) && !port.is_drained() {
        let fetched = port.fetch(&mut runtime.console, limit);
        transferred(port, fetched)?;
    }
    Ok(port)
}

fn next_char(runtime: &mut Runtime, args: &[Value], consume: bool) -> Answer {
    let port =
        fetched(runtime, args.first(), Content::Text, |port| !port.unread_text().is_empty())?;
    let Some(char) = port.unread_text().chars().next() else { return Ok(Value::Eof) };
    port.advance(if consume { char.len_utf8() } else { 0 });
    Ok(char.into())
}

fn next_byte(runtime: &mut Runtime, args: &[Value], consume: bool) -> Answer {
    let port =
        fetched(runtime, args.first(), Content::Bytes, |port| !port.unread_bytes().is_empty())?;
    let Some(&byte) = port.unread_bytes().first() else { return Ok(Value::Eof) };
    port.advance(consume.into());
    Ok(byte.into())
}

/// Up to `count` bytes; `None` at the end of the input.
fn take_bytes(
    runtime: &mut Runtime,
    port: Option<&Value>,
    count: usize,
) -> Answer<Option<Vec<u8>>> {
    let port = fetched(runtime, port, Content::Bytes, |port| port.unread_bytes().len() >= count)?;
    let bytes = port.unread_bytes()[..count.min(port.unread_bytes().len())].to_vec();
    port.advance(bytes.len());
    Ok((count == 0 || !bytes.is_empty()).then_some(bytes))
}

fn read_string(runtime: &mut Runtime, args: &[Value]) -> Answer {
    let count = runtime.count(args[0])?;
    let enough = |port: &Port| port.unread_text().chars().take(count).count() == count;
    let port = fetched(runtime, args.get(1), Content::Text, enough)?;
    let text: String = port.unread_text().chars().take(count).collect();
    port.advance(text.len());
    Ok(if text.is_empty() && count > 0 {
        Value::Eof
    } else {
        runtime.heap.new_string(text.chars())
    })
}

fn read_line(runtime: &mut Runtime, args: &[Value]) -> Answer {
    const ENDINGS: [char; 2] = ['\n', '\r'];
    // A line feed may yet follow a carriage return.
    let enough = |port: &Port| {
        let text = port.unread_text();
        text.find(ENDINGS).is_some_and(|end| &text[end..] != "\r")
    };
    let port = fetched(runtime, args.first(), Content::Text, enough)?;
    let text = port.unread_text();
    if text.is_empty() {
        return Ok(Value::Eof);
    }
    let (line, rest) = text.split_at(text.find(ENDINGS).unwrap_or(text.len()));
    let ending = if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) };
    let line = line.to_owned();
    port.advance(line.len() + ending);
    Ok(runtime.heap.new_string(line.chars()))
}

fn read(runtime: &mut Runtime, args: &[Value]) -> Answer {
    let mut attempt = Err(ReadError::Incomplete(String::new()));
    let port = fetched(runtime, args.first(), Content::Text, |port| {
        let text = port.unread_text();
        attempt = oaam_reader::read(text, 0, port.folds_case);
        // Text that stops in the middle of a line may stop in the middle of a token.
        match &attempt {
            Ok(Read { datum: Some(_), end, .. }) => *end < text.len() || text.ends_with(')'),
            Err(ReadError::Malformed(_)) => text.ends_with('\n'),
            _ => false,
        }
    })?;
    let Read { constants, datum, end, fold_case } = attempt.map_err(|error| {
        // The next `read` must not meet the same fault for ever.
        let text = port.unread_text();
        let line = text.trim_start().split_inclusive('\n').next().unwrap_or_default();
        port.advance(text.len() - text.trim_start().len() + line.len());
        Fault::Error(Class::Read, error.to_string())
    })?;
    port.advance(end);
    port.folds_case = fold_case;
    let is_keyword = |constant: &Constant| matches!(constant, Constant::Keyword(_));
    if !runtime.program.reads_keywords && constants.iter().any(is_keyword) {
        let message = "this dialect has no keywords".to_owned();
        return Err(Box::new(Fault::Error(Class::Read, message)));
    }
    let (heap, site) = (&mut runtime.heap, runtime.site);
    Ok(datum.map_or(Value::Eof, |root| datum::build(heap, &constants, root, site, false)))
}
