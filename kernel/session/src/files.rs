//! The session's only way to the outside.

/// Where `load` reads and `save` writes. An error is a sentence for the user.
pub trait Files {
    fn read(&self, path: &str) -> Result<Vec<u8>, String>;

    /// A failed write must leave the old file whole.
    fn write(&self, path: &str, bytes: &[u8]) -> Result<(), String>;
}
