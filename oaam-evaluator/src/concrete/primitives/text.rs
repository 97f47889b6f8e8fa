//! Primitives on characters, symbols and strings.

use super::Code;
use super::arguments::{copy_into, index, range, slice};
use crate::concrete::fault::{Answer, expected};
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use std::cmp::Ordering;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

pub(super) fn find(name: &str) -> Option<Code> {
    chars(name).or_else(|| symbols(name)).or_else(|| strings(name))
}

fn chars(name: &str) -> Option<Code> {
    Some(match name {
        "char=?" => |_, a| ordered(a, Value::char, Ordering::is_eq),
        "char<?" => |_, a| ordered(a, Value::char, Ordering::is_lt),
        "char>?" => |_, a| ordered(a, Value::char, Ordering::is_gt),
        "char<=?" => |_, a| ordered(a, Value::char, Ordering::is_le),
        "char>=?" => |_, a| ordered(a, Value::char, Ordering::is_ge),
        "char-ci=?" => |_, a| ordered(a, folded_char, Ordering::is_eq),
        "char-ci<?" => |_, a| ordered(a, folded_char, Ordering::is_lt),
        "char-ci>?" => |_, a| ordered(a, folded_char, Ordering::is_gt),
        "char-ci<=?" => |_, a| ordered(a, folded_char, Ordering::is_le),
        "char-ci>=?" => |_, a| ordered(a, folded_char, Ordering::is_ge),
        "char-alphabetic?" => |_, a| Ok(a[0].char().is_alphabetic().into()),
        "char-numeric?" => |_, a| Ok(is_digit(a[0].char()).into()),
        "char-whitespace?" => |_, a| Ok(a[0].char().is_whitespace().into()),
        "char-upper-case?" => |_, a| Ok(a[0].char().is_uppercase().into()),
        "char-lower-case?" => |_, a| Ok(a[0].char().is_lowercase().into()),
        "char-upcase" => |_, a| Ok(recase(a[0].char(), char::to_uppercase).into()),
        "char-downcase" => |_, a| Ok(recase(a[0].char(), char::to_lowercase).into()),
        "char-foldcase" => |_, a| Ok(folded_char(a[0]).into()),
        "char->integer" => |_, a| Ok(Value::Fixnum(u32::from(a[0].char()).into())),
        "integer->char" => |_, a| {
            let code = if let Value::Fixnum(code) = a[0] { u32::try_from(code).ok() } else { None };
            match code.and_then(char::from_u32) {
                Some(char) => Ok(char.into()),
                None => expected("a Unicode scalar value", a[0]),
            }
        },
        // Unicode lays its digits out in runs from zero to nine.
        "digit-value" => |_, a| {
            let run = ('\0'..=a[0].char()).rev().take_while(|&char| is_digit(char)).count();
            Ok(run.checked_sub(1).map_or(Value::False, |before| (before % 10).into()))
        },
        _ => return None,
    })
}

fn symbols(name: &str) -> Option<Code> {
    Some(match name {
        "symbol->string" => |r, a| {
            let name = r.heap.name(a[0]).clone();
            Ok(r.heap.new_string(name.chars()))
        },
        "string->symbol" => |r, a| Ok(r.heap.intern(&r.heap.text(a[0]))),
        "gensym" => |r, a| {
            let prefix = match a.first() {
                Some(&prefix @ Value::String(_)) => r.heap.text(prefix),
                Some(&prefix @ Value::Symbol(_)) => r.heap.name(prefix).to_string(),
                _ => "g".to_string(),
            };
            r.gensyms += 1;
            Ok(r.heap.new_symbol(&format!("{prefix}{}", r.gensyms)))
        },
        _ => return None,
    })
}

fn strings(name: &str) -> Option<Code> {
    Some(match name {
        "string=?" => |r, a| ordered(a, |s| r.heap.chars(s), Ordering::is_eq),
        "string<?" => |r, a| ordered(a, |s| r.heap.chars(s), Ordering::is_lt),
        "string>?" => |r, a| ordered(a, |s| r.heap.chars(s), Ordering::is_gt),
        "string<=?" => |r, a| ordered(a, |s| r.heap.chars(s), Ordering::is_le),
        "string>=?" => |r, a| ordered(a, |s| r.heap.chars(s), Ordering::is_ge),
        "string-ci=?" => |r, a| ordered(a, |s| folded(r, s), Ordering::is_eq),
        "string-ci<?" => |r, a| ordered(a, |s| folded(r, s), Ordering::is_lt),
        "string-ci>?" => |r, a| ordered(a, |s| folded(r, s), Ordering::is_gt),
        "string-ci<=?" => |r, a| ordered(a, |s| folded(r, s), Ordering::is_le),
        "string-ci>=?" => |r, a| ordered(a, |s| folded(r, s), Ordering::is_ge),
        "make-string" => |r, a| {
            let chars = r.repeat(a[0], a.get(1).map_or(' ', |fill| fill.char()))?;
            Ok(r.heap.new_string(chars))
        },
        "string" => |r, a| Ok(r.heap.new_string(a.iter().map(|char| char.char()))),
        "string-append" => |r, a| {
            let chars = r.concatenate(a.iter().map(|&string| r.heap.chars(string)))?;
            Ok(r.heap.new_string(chars))
        },
        "string-length" => |r, a| Ok(r.heap.chars(a[0]).len().into()),
        "string-ref" => |r, a| {
            let chars = r.heap.chars(a[0]);
            Ok(chars[index(a[1], chars.len())?].into())
        },
        "string-set!" => |r, a| {
            let chars = mutable(r, a[0])?;
            chars[index(a[1], chars.len())?] = a[2].char();
            Ok(Value::Void)
        },
        "string-upcase" => |r, a| Ok(r.heap.new_string(r.heap.text(a[0]).to_uppercase().chars())),
        "string-downcase" => |r, a| Ok(r.heap.new_string(r.heap.text(a[0]).to_lowercase().chars())),
        "string-foldcase" => |r, a| {
            let chars = folded(r, a[0]);
            Ok(r.heap.new_string(chars))
        },
        "substring" | "string-copy" => {
            |r, a| Ok(r.heap.new_string(slice(r.heap.chars(a[0]), a, 1)?.to_vec()))
        }
        "string-copy!" => |r, a| {
            let source = slice(r.heap.chars(a[2]), a, 3)?.to_vec();
            copy_into(mutable(r, a[0])?, a[1], &source)
        },
        "string-fill!" => |r, a| {
            let chars = mutable(r, a[0])?;
            let part = range(a, 2, chars.len())?;
            chars[part].fill(a[1].char());
            Ok(Value::Void)
        },
        "string->list" => |r, a| {
            let chars = char_values(r, a)?;
            Ok(r.list(&chars))
        },
        "string->vector" => |r, a| {
            let chars = char_values(r, a)?;
            Ok(r.heap.new_vector(r.site, chars))
        },
        "list->string" => |r, a| Ok(r.heap.new_string(all_chars(&r.heap.elements(a[0])?)?)),
        "vector->string" => {
            |r, a| Ok(r.heap.new_string(all_chars(slice(r.heap.items(a[0]), a, 1)?)?))
        }
        _ => return None,
    })
}

fn ordered<K: Ord>(
    args: &[Value],
    key: impl Fn(Value) -> K,
    holds: fn(Ordering) -> bool,
) -> Answer {
    Ok(args.windows(2).all(|pair| holds(key(pair[0]).cmp(&key(pair[1])))).into())
}

fn is_digit(char: char) -> bool {
    char.is_ascii_digit()
        || (!char.is_ascii() && char.general_category() == GeneralCategory::DecimalNumber)
}

/// A character in another case, unless that takes several.
fn recase<I: ExactSizeIterator<Item = char>>(char: char, convert: fn(char) -> I) -> char {
    let mut converted = convert(char);
    if converted.len() == 1 { converted.next().unwrap_or(char) } else { char }
}

/// Case folding is a round trip through upper case, but for this letter, whose capital is `i`'s.
const DOTLESS_I: char = 'ı';

pub(super) fn folded_char(value: Value) -> char {
    match value.char() {
        DOTLESS_I => DOTLESS_I,
        char => recase(recase(char, char::to_uppercase), char::to_lowercase),
    }
}

pub(super) fn folded(runtime: &Runtime, string: Value) -> Vec<char> {
    let mut folded = Vec::new();
    for lower in runtime.heap.chars(string).iter().flat_map(|char| char.to_lowercase()) {
        match lower {
            DOTLESS_I => folded.push(lower),
            _ => folded.extend(lower.to_uppercase().flat_map(char::to_lowercase)),
        }
    }
    folded
}

fn mutable<'a>(runtime: &'a mut Runtime, string: Value) -> Answer<&'a mut [char]> {
    runtime
        .heap
        .chars_mut(string)
        .map_or_else(|| expected("a string that is not a literal", string), Ok)
}

fn char_values(runtime: &Runtime, args: &[Value]) -> Answer<Vec<Value>> {
    let chars = slice(runtime.heap.chars(args[0]), args, 1)?;
    runtime.heap.admit::<Value>(chars.len())?;
    Ok(chars.iter().map(|&char| char.into()).collect())
}

fn all_chars(values: &[Value]) -> Answer<Vec<char>> {
    let char = |&value: &Value| match value {
        Value::Char(scalar) => Ok(scalar.get()),
        _ => expected("only characters", value),
    };
    values.iter().map(char).collect()
}
