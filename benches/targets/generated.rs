//! Programs that the benchmark writes itself.

use crate::support::Outcome;
use oaam_core::Constant;
use std::path::Path;

/// `count` copies of a program that share no variable.
pub fn copies(text: &str, count: usize) -> Outcome<String> {
    let (imports, body) = split_imports(text)?;
    Ok(imports + &format!("(let ()\n{body}\n#t)\n").repeat(count))
}

/// The text of a program, which should be in UTF-8 and include no other file.
pub fn read(file: &Path) -> Outcome<String> {
    let bytes = std::fs::read(file).map_err(|error| format!("cannot read {file:?}: {error}"))?;
    Ok(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned())
}

/// The `import` forms of a program, and its other forms.
pub fn split_imports(text: &str) -> Outcome<(String, String)> {
    let (mut imports, mut body, mut offset) = (String::new(), String::new(), 0);
    loop {
        let form = oaam_reader::read(text, offset, false)?;
        let Some(datum) = form.datum else { return Ok((imports + "\n", body)) };
        let is_import = matches!(&form.constants[datum.index()], Constant::List(items, _)
            if form.constants[items[0].index()] == Constant::Symbol("import".into()));
        (if is_import { &mut imports } else { &mut body }).push_str(&text[offset..form.end]);
        offset = form.end;
    }
}
