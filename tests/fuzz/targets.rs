//! What must hold of any input, beyond that nothing panics or hangs.

use oaam::{Analyzer, EntryCall, Loader, Query, Shape};
use oaam_core::{Assumptions, Constant, FileId, Place};
use oaam_plan::Solver;
use oaam_reader::datum::Data;
use oaam_reader::{Notation, number, write};
use oaam_report::CheckOptions;
use oaam_syntax::{Dialect, FileKind, FileSystem, Input, Options};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

fn assert_within(text: &str, place: Place) {
    assert!(
        text.get(place.start as usize..place.end as usize).is_some(),
        "a place outside the text"
    );
}

/// A fault has a place in the text, `read` makes progress, and every atom that is read is written in
/// a way that reads back as itself.
pub fn read(bytes: &[u8]) -> String {
    let text = match oaam_reader::decode(bytes) {
        Ok(text) => text,
        Err(why) => return why.to_owned(),
    };
    let forms = oaam_reader::read_file(&text, FileId(0), notation(bytes), &mut Data::default());
    forms.faults.iter().for_each(|fault| assert_within(&text, fault.place));
    let mut offset = 0;
    while let Ok(read) = oaam_reader::read(&text, offset, false) {
        read.constants.iter().for_each(assert_reads_back);
        if read.datum.is_none() {
            break;
        }
        assert!(read.end > offset, "`read` does not move on");
        offset = read.end;
    }
    forms.faults.first().map_or_else(String::new, |fault| fault.message.clone())
}

/// Some of the notations that dialects add, chosen by the input.
fn notation(bytes: &[u8]) -> Notation {
    let names = "fold-case hash-keywords suffix-keywords prefix-keywords markers bang-comments
        ascii-names here-strings plain-bars braced-symbols gensyms primitives hash-names
        foreign-code other-data";
    let mut random = oaam_random::Random::new(bytes.iter().map(|&byte| u64::from(byte)).sum());
    let chosen = names.split_whitespace().filter(|_| random.percent(40));
    chosen.fold(Notation::default(), |all, name| all | Notation::named(name).unwrap())
}

fn assert_reads_back(atom: &Constant) {
    let written = match atom {
        Constant::Char(character) => write::char(*character),
        Constant::String(text) => write::string(text),
        Constant::Symbol(name) => write::symbol(name),
        Constant::Number(text) => number::parse(text, 10).expect("a number parses").to_string(),
        _ => return,
    };
    let again = oaam_reader::read(&written, 0, false).ok();
    let again = again.and_then(|read| Some(read.constants[read.datum?.index()].clone()));
    assert!(again.as_ref() == Some(atom), "an atom changes when written: \"{atom:?}, {again:?}\"");
}

/// One small file that includes itself, so that no input reaches the disk.
#[derive(Debug)]
struct OneFile;

impl FileSystem for OneFile {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        path.ends_with("part.scm").then_some(FileKind::File)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let text = "(define x 1) (cond-expand (guile (include \"part.scm\")) (else))";
        self.kind(path).map(|_| text.into()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}

/// In any dialect, there is a program or an error that can be shown, and a program can be checked.
pub fn expand(bytes: &[u8]) -> String {
    let choice = bytes.iter().map(|&byte| usize::from(byte)).sum::<usize>();
    let options = Options {
        dialect: Dialect::all().get(choice / 2 % (Dialect::all().len() + 2)),
        file_system: Some(Arc::new(OneFile)),
        for_check: choice % 2 == 0,
        ..Options::default()
    };
    let input = Input::Text { name: "program.scm".into(), bytes: bytes.into() };
    let outcome = oaam_syntax::load_leniently(&[input], &options);
    let error = outcome.error.map(|error| error.to_string());
    let Some(loaded) = outcome.loaded else { return error.expect("no program and no error") };
    let program = loaded.program;
    for place in program.nodes.iter().filter_map(|node| node.place) {
        assert_within(&program.sources[place.file.index()].text, place);
    }
    let seeds = Assumptions::default().seeds(&program).unwrap();
    let solve = |program| Solver::interpreted(program).solve(&seeds, 1, None);
    let checked = oaam_report::check(program, &CheckOptions::default(), &solve).unwrap();
    let findings = checked.render(false);
    error.unwrap_or(findings)
}

/// A shape or a call prints as text that parses to itself, and an analyzer takes or refuses it.
pub fn shape(bytes: &[u8]) -> String {
    static ANALYZER: LazyLock<Analyzer> = LazyLock::new(|| {
        Loader::new()
            .text("f.scm", "(define (f . all) (cons all (read)))")
            .entry("f")
            .load()
            .unwrap()
    });
    let text = String::from_utf8_lossy(bytes);
    if let Ok(value) = oaam::lexpr::from_str(&text) {
        let _refused_or_not = (Shape::try_from(&value), EntryCall::try_from(&value));
    }
    let query = match (text.parse::<Shape>(), text.parse::<EntryCall>()) {
        (Ok(shape), _) => {
            assert_eq!(shape.to_string().parse::<Shape>().ok().as_ref(), Some(&shape));
            Query::new().read(shape.clone()).call(EntryCall::new("f").arg(shape))
        }
        (_, Ok(call)) => {
            assert_eq!(call.to_string().parse::<EntryCall>().ok().as_ref(), Some(&call));
            Query::new().call(call)
        }
        (Err(shape), Err(call)) => return format!("{call} {shape}"),
    };
    ANALYZER
        .run_with(&query)
        .map_or_else(|error| error.to_string(), |report| report.result().to_string())
}
