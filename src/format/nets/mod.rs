//! Nets in and out: the net file, pictures for Graphviz and TikZ, and Verilog.

mod dot;
mod layout;
mod reader;
mod tikz;
mod verilog;
mod writer;

pub use dot::dot;
pub use reader::{is_net, read};
pub use tikz::tikz;
pub use verilog::verilog;
pub use writer::{legend, write};
