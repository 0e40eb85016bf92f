//! Proofs as Coq and LaTeX.
