//! Changing a file on disk, or showing how it would change.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use similar::TextDiff;
use unstub_translate::store::Finding;

use crate::output::shorten;

/// Replaces or creates a file so that a reader sees all of the old contents or all of the new.
pub fn write_atomically(path: &Path, contents: &str) -> Result<(), Finding> {
    replace(path, contents)
        .map_err(|error| Finding::new(format!("cannot write `{}`: {error}", shorten(path))))
}

fn replace(path: &Path, contents: &str) -> io::Result<()> {
    // A link stays a link, and the file that it leads to changes.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let permissions = fs::metadata(&path).ok().map(|old| old.permissions());
    // Renaming would get round the permissions, so ask the system whether this user may write.
    let is_refused = || fs::File::options().write(true).open(&path).is_err();
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) && is_refused() {
        return Err(io::Error::other("it is read-only"));
    }
    // Made like any other file, since a temporary one would be private to its owner.
    let mut draft = tempfile::Builder::new()
        .prefix(".unstub-")
        .make_in(path.parent().unwrap_or(&path), |path| {
            fs::File::create_new(path)
        })?;
    draft.write_all(contents.as_bytes())?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

/// The change as a patch that `git apply` takes.
pub fn diff(path: &Path, old: &str, new: &str) -> String {
    let name = shorten(path);
    let lines = TextDiff::from_lines(old, new);
    let (before, after) = (format!("a/{name}"), format!("b/{name}"));
    lines.unified_diff().header(&before, &after).to_string()
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o750)).unwrap();
    symlink(&file, &link).unwrap();

    write_atomically(&link, "new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), "new");
    assert_eq!(
        fs::metadata(&file).unwrap().permissions().mode() & 0o777,
        0o750
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}
