//! The built-in syntax.

/// Where a keyword comes from, which decides how readily it yields to the user's names.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Standing {
    /// R7RS binds it: it keeps its meaning up to the user's definition of the name.
    Standard,
    /// A program may never have heard of it: the user's definition holds everywhere.
    Extra,
}

macro_rules! syntax_table {
    ($($standing:ident { $($syntax:ident $name:literal $usage:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::enum_variant_names, reason = "each is named after its keyword")]
        pub(crate) enum Syntax {
            $($($syntax,)*)*
        }

        impl Syntax {
            pub fn named(name: &str) -> Option<(Syntax, Standing)> {
                Some(match name {
                    $($($name => (Syntax::$syntax, Standing::$standing),)*)*
                    "λ" => (Syntax::Lambda, Standing::Extra),
                    "define-integrable" => (Syntax::Define, Standing::Extra),
                    _ => return None,
                })
            }

            /// The shape of its form; for auxiliary syntax, where it belongs.
            pub fn usage(self) -> &'static str {
                match self {
                    $($(Syntax::$syntax => $usage,)*)*
                }
            }
        }
    };
}

syntax_table! {
    Standard {
        And "and" "(and test ...)",
        Arrow "=>" "a clause of `cond`, `case` or `guard`",
        Begin "begin" "(begin form ...)",
        Case "case" "(case key ((datum ...) body ...) ... (else body ...))",
        CaseLambda "case-lambda" "(case-lambda (formals body ...) ...)",
        Cond "cond" "(cond (test body ...) ... (else body ...))",
        CondExpand "cond-expand" "(cond-expand (requirement form ...) ... (else form ...))",
        Define "define" "(define name value) or (define (name parameter ...) body ...)",
        DefineRecordType "define-record-type"
            "(define-record-type name (constructor field ...) predicate (field accessor [modifier]) ...)",
        DefineSyntax "define-syntax" "(define-syntax name transformer)",
        DefineValues "define-values" "(define-values formals expression)",
        Delay "delay" "(delay expression)",
        DelayForce "delay-force" "(delay-force expression)",
        Do "do" "(do ((name initial [step]) ...) (test result ...) command ...)",
        Ellipsis "..." "a pattern or template of `syntax-rules`",
        Else "else" "the last clause of `cond`, `case` or `guard`",
        Guard "guard" "(guard (name clause ...) body ...)",
        If "if" "(if test consequent [alternative])",
        Include "include" "(include \"file\" ...)",
        IncludeCi "include-ci" "(include-ci \"file\" ...)",
        Lambda "lambda" "(lambda (parameter ...) body ...)",
        Let "let" "(let [name] ((name value) ...) body ...)",
        LetStar "let*" "(let* ((name value) ...) body ...)",
        LetStarValues "let*-values" "(let*-values ((formals expression) ...) body ...)",
        LetSyntax "let-syntax" "(let-syntax ((name (syntax-rules ...)) ...) body ...)",
        LetValues "let-values" "(let-values ((formals expression) ...) body ...)",
        Letrec "letrec" "(letrec ((name value) ...) body ...)",
        LetrecStar "letrec*" "(letrec* ((name value) ...) body ...)",
        LetrecSyntax "letrec-syntax" "(letrec-syntax ((name (syntax-rules ...)) ...) body ...)",
        Or "or" "(or test ...)",
        Parameterize "parameterize" "(parameterize ((parameter value) ...) body ...)",
        Quasiquote "quasiquote" "(quasiquote template)",
        Quote "quote" "(quote datum)",
        Set "set!" "(set! name value)",
        SyntaxError "syntax-error" "(syntax-error \"message\" form ...)",
        SyntaxRules "syntax-rules" "(syntax-rules [ellipsis] (literal ...) (pattern template) ...)",
        Underscore "_" "a pattern of `syntax-rules`",
        Unless "unless" "(unless test body ...)",
        Unquote "unquote" "a quasiquoted template",
        UnquoteSplicing "unquote-splicing" "a list or vector of a quasiquoted template",
        When "when" "(when test body ...)",
    }
    Extra {
        AndLetStar "and-let*" "(and-let* ((name value) ...) body ...)",
        ChickenModule "%chicken-module" "(module name (export ...) form ...), at the top level of a program",
        DefineModule "%define-module" "(define-module (name ...) #:use-module (name ...) #:export (name ...) ...)",
        Export "%export" "(export name ...)",
        Match "%match" "(match value (pattern body ...) ...)",
        ModuleRef "%module-ref" "(@ (module ...) name)",
        Reexport "%reexport" "(reexport module ...)",
        Require "%require" "(import module ...), each perhaps in (only ...), (except ...), (prefix ...) or (rename ...)",
        UseModules "%use-modules" "(use-modules (name ...) ((name ...) #:select (name ...) #:prefix name) ...)",
        CaseLambdaStar "%case-lambda/keys" "(case-lambda* (formals body ...) ...)",
        DefineStar "%define/keys"
            "(define* (name parameter ... #:optional parameter ... #:key parameter ...) body ...)",
        LambdaStar "%lambda/keys"
            "(lambda* (parameter ... #:optional parameter ... #:key parameter ...) body ...)",
        AnyCase "%case/any-data" "(case key (data body ...) ... (else body ...))",
        DefineR6rsRecordType "%define-r6rs-record-type"
            "(define-record-type name clause ...), where a clause is (fields field ...), (parent name), \
             (protocol procedure), (sealed #t), (opaque #t), (nongenerative [uid]) or (parent-rtd rtd rcd)",
        ConsStream "cons-stream" "(cons-stream first rest)",
        DefineLibrary "define-library" "(define-library (name ...) declaration ...)",
        DefineProperty "%define-property" "(define-property name key value)",
        DefineSyntaxRule "define-syntax-rule" "(define-syntax-rule (name pattern ...) template)",
        FluidLet "fluid-let" "(fluid-let ((name value) ...) body ...)",
        Import "import" "(import (name ...) ...), each perhaps in (only ...), (except ...), (prefix ...) or (rename ...)",
        Library "library" "(library (name ...) (export ...) (import ...) form ...)",
        LocalAlias "%alias" "(alias new old)",
        LocalImport "%local-import" "(import library-or-module ...), each perhaps in (only ...), (except ...), (prefix ...) or (rename ...)",
        LocalInclude "%local-include" "(include \"file\")",
        LocalModule "%local-module" "(module [name] (export ...) form ...)",
        Meta "%meta" "(meta . definition)",
        NamedLambda "named-lambda" "(named-lambda (name parameter ...) body ...)",
        Quasisyntax "quasisyntax" "(quasisyntax template)",
        Receive "receive" "(receive formals expression body ...)",
        SyntaxCase "syntax-case" "(syntax-case expression (literal ...) (pattern [fender] result) ...)",
        SyntaxParameterize "syntax-parameterize" "(syntax-parameterize ((name transformer) ...) body ...)",
        SyntaxTemplate "syntax" "(syntax template)",
        Time "time" "(time expression)",
        Unsyntax "unsyntax" "a template of `quasisyntax`",
        UnsyntaxSplicing "unsyntax-splicing" "a list or vector of a template of `quasisyntax`",
    }
}

impl Syntax {
    pub fn is_definition(self) -> bool {
        use Syntax::*;
        matches!(
            self,
            Define
                | DefineStar
                | DefineR6rsRecordType
                | DefineRecordType
                | DefineSyntax
                | DefineSyntaxRule
                | DefineValues
                | LocalAlias
                | LocalImport
                | LocalModule
                | DefineProperty
        )
    }

    /// Whether it starts a module of Guile's or CHICKEN's, or imports or exports in their way.
    pub fn is_of_modules(self) -> bool {
        use Syntax::*;
        matches!(self, ChickenModule | DefineModule | Export | Reexport | Require | UseModules)
    }

    /// Whether it only marks a part of another form.
    pub fn is_auxiliary(self) -> bool {
        use Syntax::*;
        matches!(
            self,
            Arrow
                | Ellipsis
                | Else
                | Underscore
                | Unquote
                | UnquoteSplicing
                | Unsyntax
                | UnsyntaxSplicing
        )
    }
}
