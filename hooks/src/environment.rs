//! A binary that a package manager has put inside the work tree. An IDE's `PATH` does not lead there.

use std::path::{Component, Path};

use style_repo::{Repo, RepoPath, real_path};

/// The folder that has the command `style`, from the top of the work tree, if `binary` lies in a virtual
/// environment or in `node_modules` there. It stays the same when the clone moves or the package is
/// upgraded, and is likely the same for a teammate. It needs no quotes in a shell, YAML, TOML or JSON.
pub fn commands_folder(repo: &Repo, binary: &Path) -> Option<String> {
    let binary = real_path(binary).ok()?;
    let inside = binary.strip_prefix(repo.work_dir()).ok()?;
    let is_modules = |step: Component| step.as_os_str() == "node_modules";
    let folder = match inside.components().position(is_modules) {
        Some(depth) => inside
            .ancestors()
            .nth(inside.iter().count() - depth - 1)?
            .join(".bin"),
        None => {
            let is_environment = binary.parent()?.with_file_name("pyvenv.cfg").is_file();
            inside.parent().filter(|_| is_environment)?.to_owned()
        }
    };
    let folder = RepoPath::from_relative(&folder)?.to_string();
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"._-/".contains(&byte);
    folder.bytes().all(is_plain).then_some(folder)
}
