use oaam_core::FileId;
use oaam_reader::datum::{Data, DatumId};
use oaam_reader::{read_file, write};

/// The line and column of each fault in `text`, and the text of each form.
fn read(text: &str) -> (Vec<(u32, u32)>, Vec<&str>) {
    let mut data = Data::default();
    let found = read_file(text, FileId(0), Default::default(), &mut data);
    let spelled =
        |&form: &DatumId| &text[data[form].place.start as usize..data[form].place.end as usize];
    let faults = found.faults.iter().map(|fault| (fault.place.line, fault.place.column));
    (faults.collect(), found.forms.iter().map(spelled).collect())
}

#[test]
fn reading_goes_on_after_each_bad_token() {
    let (faults, forms) = read("(a #\\bad \"\\q\")\n) (b]\n(c . d e) (#u8(300) f) (g ')");
    assert_eq!(faults, [(1, 4), (1, 11), (2, 1), (2, 5), (3, 8), (3, 16), (3, 28)]);
    assert_eq!(forms, ["(a #\\bad \"\\q\")", "(b]", "(c . d e)", "(#u8(300) f)", "(g ')"]);
}

#[test]
fn a_list_that_is_never_closed_ends_where_its_indentation_does() {
    let (faults, forms) = read("(a\n  (b\n(c)\n(d\n(e)");
    assert_eq!((faults, forms), (vec![(2, 3), (4, 1)], vec!["(a\n  (b", "(c)", "(d", "(e)"]));
    let (faults, forms) = read("(library\n  (a\n  (b))\n(c)");
    assert_eq!((faults, forms), (vec![(2, 3)], vec!["(library\n  (a\n  (b))", "(c)"]));
}

#[test]
fn a_string_that_is_never_closed_takes_only_its_line() {
    assert_eq!(read("(a \"b)\n(c)").1, ["(a \"", "(c)"]);
}

#[test]
fn a_file_full_of_faults_is_given_up() {
    assert_eq!(read(&")".repeat(100_000)).0.len(), 100);
    assert_eq!(read(&"(a\n".repeat(5_000)).0.len(), 100);
}

#[test]
fn a_symbol_that_starts_as_an_infinity_or_a_nan_has_bars() {
    let written = ["+NaN.0abc", "-inf.0x", "+nan", "1+"].map(write::symbol);
    assert_eq!(written, ["|+NaN.0abc|", "|-inf.0x|", "+nan", "1+"]);
}
