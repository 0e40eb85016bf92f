//! Proofs as people write them.
