//! The copies of emitted source in `generated/`. `UPDATE_GENERATED=1` rewrites those that are stale.

use derivant_tests::expand;
use std::path::{Path, PathBuf};

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

#[test]
fn each_generated_file_is_what_its_first_line_makes() {
    let root = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../generated/src"));
    let files = entries(root).filter(|path| path.is_dir()).flat_map(|area| entries(&area));
    let paths: Vec<_> = files.filter(|path| !path.ends_with("mod.rs")).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let command = text.lines().next().unwrap().strip_prefix("// derivant expand '").unwrap();
        let (request, name) = command.split_once("' --name ").unwrap();
        let fresh = expand(request, name);
        if text != fresh {
            assert!(std::env::var_os("UPDATE_GENERATED").is_some(), "{} is stale", path.display());
            std::fs::write(&path, fresh).unwrap();
        }
    }
}
