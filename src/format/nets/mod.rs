//! Nets in and out: the net file, pictures for Graphviz and TikZ, and Verilog.

mod dot;
mod file;
mod layout;
mod reader;
mod tikz;
mod verilog;

pub use dot::dot;
pub use file::{legend, write};
pub use reader::{NetError, is_net, read};
pub use tikz::tikz;
pub use verilog::verilog;
