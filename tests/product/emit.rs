//! What generated code looks like. After a change to it, run with `INSTA_UPDATE=always`.

const PROGRAM: &str = "\
(define (sum items)
  (if (null? items)
      0
      (+ (car items) (sum (cdr items)))))

(define (twice f x) (f (f x)))

(twice (lambda (items) (cons (sum items) items)) '())
";

fn module(text: &str) -> String {
    oaam_codegen::module(&oaam_syntax::load_text(text).unwrap(), "oaam")
}

#[test]
fn a_small_program_reads_as_its_source_does() {
    let module = module(PROGRAM);
    let (code, image) = module.split_once("b\"").unwrap();
    let (_, end) = image.split_once('\n').unwrap();
    assert_eq!(end.lines().count(), 4, "the image is one line, and comes last");
    insta::assert_snapshot!(format!("{code}b\"...\";\n{end}"));
}

#[test]
fn names_that_come_out_alike_stay_apart() {
    let names =
        ["a-b", "a_b", "A-B", "a-b-2", "|a\\nb */|", "λ", "image", "self", "top-level", "1+"];
    let text: String = names.map(|it| format!("(define ({it} {it}) {it}) ({it} 1)")).concat();
    let module = module(&text);
    let items = module.lines().filter_map(|line| {
        let (_, rest) = line.split_once("const ").or(line.split_once("fn "))?;
        rest.split([':', '(']).next()
    });
    let mut items: Vec<&str> = items.collect();
    let count = items.len();
    items.sort_unstable();
    items.dedup();
    assert!(count == items.len() && count > 4 * names.len(), "{module}");
    assert!(module.contains(r"/// The procedure `a\nb */`, at program.scm:1:"), "{module}");
}
