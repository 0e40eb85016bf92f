//! The `kleenean` command.

use std::alloc::System;
use std::process::ExitCode;

use cap::Cap;

/// Counts the bytes in use, for `--max-memory`. The budget does the refusing: a failed allocation would abort.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

fn main() -> ExitCode {
    kleenean::main(|| ALLOCATOR.allocated())
}
