//! The arguments that say whether the uses of a procedure are analyzed apart.

use oaam_core::Program;

// For a command that is monovariant unless it is told otherwise.
#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct SplitArg {
    /// Analyze the uses of a procedure apart, by copying it for each
    #[arg(long)]
    split: bool,
}

impl SplitArg {
    /// `program`, split if that was asked for.
    pub(crate) fn apply(self, mut program: Program) -> Program {
        if self.split {
            program.split();
        }
        program
    }
}

// For a command that splits unless it is told otherwise.
#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct NoSplitArg {
    /// Analyze the uses of a procedure apart, by copying it for each [default]
    #[arg(long, overrides_with = "no_split")]
    split: bool,
    /// Analyze all uses of a procedure together
    #[arg(long)]
    no_split: bool,
}

impl NoSplitArg {
    pub(crate) fn splits(self) -> bool {
        self.split || !self.no_split
    }

    /// `program`, split unless that was declined.
    pub(crate) fn apply(self, program: Program) -> Program {
        SplitArg { split: self.splits() }.apply(program)
    }
}
