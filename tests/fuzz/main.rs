//! Fuzz targets for everything that parses text from users, on stable Rust.
//!
//! Each runs a fixed number of inputs. `OAAM_FUZZ_SECONDS=600` runs it for that long instead, and
//! `OAAM_FUZZ_SEED=N` on other inputs.

mod fuzzer;
mod targets;

use fuzzer::Fuzzer;

const NOTATIONS: &str = r##"#!fold-case (A . b) #!no-fold-case [c] #(1 #u8(2 255)) '`,@x ,y #'z #`(#,a #,@b)
#;(skipped) #| nested #| comment |# |# #0=(a #0# . #1=#(#1#)) |a\x41;\| b| #t #false #:key key: #!eof
"text\n\t\x3bb;\
   more" #\a #\space #\x41 #\λ #\( -1/2 +.5e-3 #xFF #e1.5 #i1/3 #b-101 1+2i 1@2 +inf.0 -nan.0 1e400 ...
#{a b}# #%car #3%cdr #&(box) #f32(1) #*01 #nil #\sp #\101 :key #! comment !# #> c <# #<<E
here
E
#<#E
#{x}
E"##;

const TOKENS: &str = r##"( ) [ ] { } ' ` , ,@ . #( #u8( #vu8( #; #| |# | " \ #\ #\x #! #0= #0# #1= #1# #: #' #x #e
#i #d + - / @ i e inf.0 nan.0 0 1 99999999999999999999 1e999999999 ; \x \x110000; \xD800; λ #!r6rs #<< #<# #{ }# #% #& #> <# !# :"##;

const FORMS: &str =
    "( ) (). ' ` , ,@ . ... _ => else x y 0 () #t #(x) \"s\" #0=(x.#0#) define lambda let
let* letrec letrec* let-values define-values do case cond and or when unless begin set! if quote
quasiquote unquote unquote-splicing define-syntax let-syntax letrec-syntax syntax-rules syntax-case
define-macro define-record-type case-lambda guard parameterize delay fluid-let named-lambda receive
import define-library library module export only except prefix rename cond-expand include load eval
syntax-error apply values call/cc list vector vector-ref memq car lambda* #!optional #:key unknown";

const PROGRAMS: [&str; 5] = [
    include_str!("../language/extensions.scm"),
    include_str!("../language/forms.scm"),
    include_str!("../language/macros.scm"),
    include_str!("../language/scope.scm"),
    "(define-library (a b) (export f (rename g h)) (import (scheme base)) (begin (define (f x) x) (define g f)))
(library (c (1)) (export m) (import (rnrs)) (define-syntax m (syntax-rules () ((_ e ...) (list e ...)))))
(import (prefix (only (a b) f h) a:) (rename (except (scheme base) car) (cdr tail)) (c) (srfi 1))
(cond-expand ((and r7rs (not (library (d)))) (include \"part.scm\")) (else (m (a:f 1))))
(define-macro (twice e) `(begin ,e ,e)) (twice 1)
(define-syntax n (lambda (s) (syntax-case s () ((_ a ...) #'(list a ...))))) (n 1 2)",
];

#[test]
fn the_reader() {
    let seeds = NOTATIONS.lines().chain([NOTATIONS]).map(String::from).collect();
    Fuzzer::new(seeds, TOKENS).with_raw_bytes().run(4_000, targets::read);
}

#[test]
fn the_expander() {
    let features = oaam_random::Features { size: 12, ..oaam_random::Features::ALL };
    let mut seeds: Vec<String> =
        (0..40).map(|it| oaam_random::program_with(it, features)).collect();
    for text in PROGRAMS {
        // A few top-level forms at a time keep each input quick.
        let forms: Vec<&str> = text.split("\n(").collect();
        seeds.extend(forms.chunks(3).map(|some| format!("({}", some.join("\n("))));
    }
    seeds.push(PROGRAMS[4].into());
    Fuzzer::new(seeds, FORMS).run(400, targets::expand);
}

#[test]
fn the_shape_parser() {
    let seeds = [
        "(list-of (pair symbol (or any boolean (vector-of char))))",
        "(hash-table-of [box-of number] (or))",
        "(f number (or null pair) procedure)",
        "(|a \\| b| unknown)",
    ];
    let words =
        "( ) [ ] | \\ . ' or pair list-of vector-of box-of hash-table-of any eof record values
        promise condition port keyword void f λ (list-of(list-of(list-of(list-of(list-of";
    Fuzzer::new(seeds.map(String::from).into(), words).with_raw_bytes().run(3_000, targets::shape);
}
