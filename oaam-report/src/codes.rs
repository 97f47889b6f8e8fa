//! The codes of findings, and what each means.

/// A sort of finding.
pub(crate) struct Code {
    pub(crate) name: &'static str,
    /// One sentence.
    pub(crate) summary: &'static str,
    /// When it is reported.
    pub(crate) description: &'static str,
    /// What to do about it.
    pub(crate) help: &'static str,
}

pub(crate) const CODES: &[Code] = &[
    Code {
        name: "type",
        summary: "An argument is of the wrong type.",
        description: "A procedure gets a value of a type that it rejects, or an improper list. \
            It is an error if every value that can arrive is wrong.",
        help: "The related places show where the value is made. Pass another, or test it first.",
    },
    Code {
        name: "arity",
        summary: "The number of arguments or of values is wrong.",
        description: "A procedure gets a number of arguments for which it has no clause, or \
            multiple values arrive where one is expected.",
        help: "Compare the call with the procedure's parameters, and check the parentheses.",
    },
    Code {
        name: "not-procedure",
        summary: "A value that is not a procedure is called.",
        description: "The operator of a call, or an argument that a built-in procedure calls, is \
            not a procedure.",
        help: "Look for a pair of parentheses too many, a missing quote, or a variable that hides \
            a procedure of the same name.",
    },
    Code {
        name: "unbound",
        summary: "A name has no definition, or is used before its definition has run.",
        description: "No definition or import supplies a name, or a variable is read before it \
            has a value.",
        help: "Correct the spelling, import the library that exports the name, or move the \
            definition before the use.",
    },
    Code {
        name: "index",
        summary: "A constant index is outside every vector that arrives.",
        description: "A vector is read or written at a constant index that is negative, or not \
            less than the length of any vector that can arrive there.",
        help: "Indices run from 0 to one less than the length.",
    },
    Code {
        name: "eval",
        summary: "Code that the analysis cannot see is run.",
        description: "`eval`, or `load` of a computed path, runs code that is not known before \
            the program runs. What it can reach is taken to be unknown, so fewer errors are found.",
        help: "Give `load` a literal path, or give `eval` an environment of its own.",
    },
    Code {
        name: "missing-import",
        summary: "An imported library was not found.",
        description: "The names that the library may supply are taken to be unknown, so fewer \
            errors are found.",
        help: "Name the folder that holds the library with -I, or under `search-paths` in oaam.toml.",
    },
    Code {
        name: "unseen-code",
        summary: "Some code cannot be analyzed.",
        description: "A part of a library, a loaded file or a macro cannot be read or expanded, \
            or is written for another system. What it defines is taken to be unknown, so fewer \
            errors are found.",
        help: "Mend the code if it is wrong, or say what it provides in a declarations file.",
    },
    Code {
        name: "never-called",
        summary: "A procedure is never called.",
        description: "A procedure is made, but no call that the program can reach enters it.",
        help: "Remove it, or name it as an entry if it is called from outside.",
    },
    Code {
        name: "dead-branch",
        summary: "A branch is never taken.",
        description: "The test of a conditional has the same outcome for every value that can \
            arrive.",
        help: "Check that the test asks what was meant, or remove the branch.",
    },
    Code {
        name: "bad-allow",
        summary: "An `oaam: allow` comment names no known code.",
        description: "The first word after `allow` is not a code, so the comment silences nothing.",
        help: "Use the code that the finding is reported with, such as `type`.",
    },
    Code {
        name: "incomplete",
        summary: "Some code was not checked.",
        description: "The search for errors behind errors was stopped, or a file or folder was \
            left out for the reason that the message gives.",
        help: "Fix the errors that are reported and check again, or exclude the file in oaam.toml.",
    },
    Code {
        name: "syntax",
        summary: "A file cannot be read or expanded.",
        description: "A file cannot be opened, is not made of Scheme data, or has a malformed form.",
        help: "Mend the form. If the file is not meant to be checked, exclude it in oaam.toml.",
    },
];

/// The code of every sort of finding.
pub fn codes() -> impl Iterator<Item = &'static str> + Clone {
    CODES.iter().map(|code| code.name)
}
