//! End-to-end tests: the real binary, real git and real commits. One binary, so that it links once.

mod sample;
mod test_repo;
