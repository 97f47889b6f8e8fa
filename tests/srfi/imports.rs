//! Which library an import means.

use oaam::Loader;

fn result(loader: Loader) -> String {
    loader.load().unwrap().run().result().to_string()
}

#[test]
fn cond_expand_knows_each_library_under_each_name() {
    let numbers = [1, 13, 14, 26, 41, 69, 95, 111, 133, 151];
    let srfis = numbers.map(|number| format!("(library (srfi {number})) srfi-{number}"));
    let aliases = ["list", "charset", "stream", "box", "vector", "bitwise"];
    let aliases = aliases.map(|name| format!("(library (scheme {name}))"));
    let text = format!("(cond-expand ((and {} {}) 'all))", srfis.join(" "), aliases.join(" "));
    assert_eq!(result(Loader::new().text("main.scm", text)), "{'all}");
}

#[test]
fn a_projects_own_library_wins() {
    for (name, path) in [("(srfi 69)", "srfi/69.sld"), ("(scheme vector)", "scheme/vector.sld")] {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join(path);
        let library = format!("(define-library {name} (export hash) (begin (define hash 'own)))");
        std::fs::create_dir(file.parent().unwrap()).unwrap();
        std::fs::write(file, library).unwrap();
        let main = Loader::new().text("main.scm", format!("(import {name}) hash"));
        assert_eq!(result(main.search_path(folder.path())), "{'own}");
    }
}

#[test]
fn a_library_is_out_of_sight_until_it_is_imported() {
    let text = "(import (scheme base)) (bit-swap 0 1 2)";
    assert_eq!(result(Loader::new().text("main.scm", text)), "{unknown}");
}
