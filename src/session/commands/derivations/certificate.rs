//! `:equation` and `:infer`, the lines in which automatic proofs are saved.
