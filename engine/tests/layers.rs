//! Imports run one way: a folder of `src` uses only those before it. Its tests may use any.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 9] =
    ["exact", "error", "text", "syntax", "analysis", "methods", "export", "emit", "verify"];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|end| end == "rs").then_some(path)),
    }
}

/// A file's code, without the module of its tests.
fn code(path: &Path) -> TokenStream {
    let mut file = syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap();
    file.items.retain(|item| !matches!(item, syn::Item::Mod(module) if module.ident == "tests"));
    file.into_token_stream()
}

fn names(tokens: TokenStream) -> Vec<String> {
    let each = |token| match token {
        TokenTree::Group(group) => names(group.stream()),
        TokenTree::Ident(name) => vec![name.to_string()],
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(each).collect()
}

/// The names taken from the crate's root, by a module `depth` below it.
fn from_root(tokens: TokenStream, depth: usize) -> Vec<String> {
    let (mut found, mut path) = (Vec::new(), Vec::<String>::new());
    let mut colons = 0;
    for token in tokens {
        let at_root = colons == 2 && (path == ["crate"] || path == vec!["super"; depth]);
        match &token {
            TokenTree::Punct(mark) if mark.as_char() == ':' => {
                colons += 1;
                continue;
            }
            TokenTree::Ident(name) => {
                found.extend(at_root.then(|| name.to_string()));
                path.retain(|_| colons == 2);
                path.push(name.to_string());
            }
            TokenTree::Group(group) if at_root => {
                let list: Vec<_> = group.stream().into_iter().collect();
                let items = list.split(|token| token.to_string() == ",");
                found.extend(items.filter_map(|item| Some(item.first()?.to_string())));
            }
            TokenTree::Group(group) => found.extend(from_root(group.stream(), depth)),
            _ => path.clear(),
        }
        colons = 0;
    }
    found
}

#[test]
fn every_way_to_reach_the_root_is_seen() {
    let text = "use crate::{a::{x, y}, B}; fn f() { super::super::c::z(); super::own(); crate::D }";
    assert_eq!(from_root(text.parse().unwrap(), 2), ["a", "B", "c", "D"]);
}

#[test]
fn a_folder_imports_only_from_those_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let library = syn::parse_file(&std::fs::read_to_string(root.join("lib.rs")).unwrap()).unwrap();
    let reexports: Vec<Vec<String>> = (library.items.iter())
        .filter_map(|item| if let syn::Item::Use(item) = item { Some(&item.tree) } else { None })
        .map(|tree| names(tree.to_token_stream()))
        .collect();
    let rank = |name: &str| {
        let reexport = reexports.iter().find(|names| names[1..].iter().any(|own| own == name));
        let home = reexport.map_or(name, |names| &names[0]);
        LAYERS
            .iter()
            .position(|layer| *layer == home)
            .unwrap_or_else(|| panic!("{name} has no layer"))
    };

    let mut faults = Vec::new();
    for path in sources(root.clone()) {
        let module = path.strip_prefix(&root).unwrap().with_extension("");
        let module: Vec<_> = module
            .iter()
            .map(|part| part.to_str().unwrap())
            .filter(|part| *part != "mod")
            .collect();
        if ["lib", "bin"].contains(&module[0]) || module.contains(&"tests") {
            continue;
        }
        let code = code(&path);
        let mut later = from_root(code.clone(), module.len());
        later.retain(|name| rank(name) > rank(module[0]));
        later.extend(names(code).into_iter().filter(|name| name == "rug" && module[0] != "exact"));
        faults.extend(later.iter().map(|name| format!("{} uses {name}", module.join("::"))));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
