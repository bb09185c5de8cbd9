//! The hook that starts retraining where no daemon will.
//!
//! It is `reference-transaction`, which sees a branch move in any way. `post-commit` and `post-merge` belong
//! to Git LFS, which refuses to install itself where it finds another script in their place.

use std::fs;
use std::path::Path;

use style_repo::Repo;

use crate::Error;
use crate::script::{Author, Template, read};
use crate::site::{exists, hooks_folder, script_draft};

const NAME: &str = "reference-transaction";

fn template() -> Template {
    Template::new(include_str!("retrain.sh"))
}

/// Has git run `binary` to retrain whenever a branch moves, or with `None` no longer. Where the hook is
/// not ours to write, it does nothing: the next commit starts the retraining.
pub fn retrain_from_hook(repo: &Repo, binary: Option<&Path>) -> Result<(), Error> {
    let folder = hooks_folder(repo)?;
    let is_ours =
        |file: &Path| read(file).is_ok_and(|text| template().author(&text) == Author::Style);
    let Some(binary) = binary else {
        for file in [folder, repo.common_dir().join("hooks")].map(|it| it.join(NAME)) {
            if is_ours(&file) {
                fs::remove_file(&file).map_err(Error::at(&file))?;
            }
        }
        return Ok(());
    };
    let file = folder.join(NAME);
    if folder.starts_with(repo.common_dir()) && (!exists(&file) || is_ours(&file)) {
        script_draft(&folder, &template().script(repo, binary))
            .and_then(|draft| Ok(draft.persist(&file)?))
            .map_err(Error::at(&file))?;
    }
    Ok(())
}
