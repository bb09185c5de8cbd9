//! The links of every page lead somewhere, and the README leads to every page.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Default)]
struct Page {
    anchors: Vec<String>,
    links: Vec<String>,
}

impl Page {
    fn read(path: &Path) -> Self {
        let text = fs::read_to_string(path).unwrap();
        let (mut page, mut heading) = (Self::default(), String::new());
        for event in Parser::new_ext(&text, Options::ENABLE_TABLES) {
            match event {
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.links.push(dest_url.into_string());
                }
                Event::Start(Tag::Heading { .. }) => heading.clear(),
                Event::Text(words) | Event::Code(words) => heading += &words,
                Event::End(TagEnd::Heading(_)) => page.anchors.push(anchor(&heading)),
                _ => {}
            }
        }
        page
    }
}

/// As GitHub makes it.
fn anchor(heading: &str) -> String {
    let words = heading.to_lowercase().replace(' ', "-");
    words.replace(|it: char| !it.is_alphanumeric() && !"-_".contains(it), "")
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|it| it.unwrap().path())
}

fn manual() -> Vec<PathBuf> {
    let files = entries(&Path::new(ROOT).join("docs"));
    Vec::from_iter(files.filter(|path| path.extension().is_some_and(|it| it == "md")))
}

#[test]
fn every_link_has_its_file_and_its_heading() {
    let folders = entries(Path::new(ROOT)).chain([ROOT.into()]);
    let readmes = folders.map(|it| it.join("README.md"));
    let mut broken = Vec::new();
    for path in readmes.filter(|it| it.exists()).chain(manual()) {
        let links = Page::read(&path).links;
        for link in links.iter().filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => path.clone(),
                _ => path.with_file_name(file),
            };
            let has_heading = || Page::read(&target).anchors.iter().any(|it| it == heading);
            if !(target.exists() && (heading.is_empty() || has_heading())) {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_links_to_every_page() {
    let links = Page::read(&Path::new(ROOT).join("README.md")).links;
    let pages = manual();
    assert!(!pages.is_empty());
    for page in pages {
        let link = format!("docs/{}", page.file_name().unwrap().display());
        assert!(links.contains(&link), "add {link} to the README's table");
    }
}
