//! Keeps the generated pages current, and the links of all pages alive.

use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use serde_json::Value as Json;

use crate::support::cli::{Folder, course, slug};
use crate::support::{in_repository, is_blessing};

const GENERATED: &str = "<!-- Written by scripts/bless from the labs' own declarations. -->";

fn keep_current(path: &str, expected: &str) {
    let file = in_repository(path);
    if is_blessing() {
        std::fs::write(&file, expected).unwrap();
    }
    let found = std::fs::read_to_string(file).unwrap_or_default().replace("\r\n", "\n");
    assert!(found == expected, "{path} is out of date; run scripts/bless");
}

fn text(value: &Json) -> String {
    match value {
        Json::String(text) => text.clone(),
        Json::Array(items) => items.iter().map(text).collect::<Vec<_>>().join(","),
        Json::Number(number) => number.as_f64().unwrap().to_string(),
        Json::Null => "none".into(),
        other => other.to_string(),
    }
}

#[test]
fn the_gallery_shows_every_lab() {
    let mut page = format!(
        "# Gallery\n\n{GENERATED}\n\nEach lab as it opens. These are also the tests' reference pictures.\n"
    );
    for chapter in course().chunk_by(|a, b| a["chapter"] == b["chapter"]) {
        page += &format!("\n## {}\n", text(&chapter[0]["chapter"]));
        for lab in chapter {
            let (slug, title, summary) = (slug(lab), text(&lab["title"]), text(&lab["summary"]));
            page += &format!(
                "\n### {slug}: {title}\n\n![{title}](../assets/gallery/{slug}.png)\n\n{summary}\n"
            );
            page +=
                &format!("[Lesson](../assets/lessons/{slug}.md), [options](options.md#{slug}).\n");
        }
    }
    keep_current("docs/gallery.md", &page);
}

#[test]
fn the_option_reference_lists_every_option() {
    let mut page =
        format!("# Options\n\n{GENERATED}\n\nSet one in the panel, or with `--set NAME=VALUE`. ");
    page += "[Commands](commands.md#option-values) says how each kind is typed,\nand `rasterlab describe LAB` explains each choice.\n";
    for lab in course() {
        page += &format!(
            "\n## {}\n\n| option | takes | default | what it does |\n|---|---|---|---|\n",
            slug(&lab)
        );
        for option in lab["options"].as_array().unwrap() {
            let field = |name: &str| text(&option[name]);
            let takes = match (option.get("choices"), option.get("min")) {
                (Some(choices), _) => format!("`{}`", text(choices).replace(',', "`, `")),
                (_, Some(_)) => format!("{}, {} to {}", field("kind"), field("min"), field("max")),
                _ => field("kind"),
            };
            page += &format!(
                "| `{}` | {takes} | {} | {} |\n",
                field("name"),
                field("default"),
                field("help")
            );
        }
    }
    keep_current("docs/options.md", &page);
}

/// The anchors that GitHub gives to a page's headings.
fn anchors_of(markdown: &str) -> Vec<String> {
    let (mut anchors, mut heading) = (Vec::new(), String::new());
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => heading.clear(),
            Event::Text(text) | Event::Code(text) => heading += &text,
            Event::End(TagEnd::Heading(_)) => {
                let mut anchor = heading.to_lowercase().replace(' ', "-");
                anchor.retain(|c| c.is_alphanumeric() || c == '-' || c == '_');
                let numbered = (1..).map(|copy| format!("{anchor}-{copy}"));
                let mut names = [anchor.clone()].into_iter().chain(numbered);
                anchors.extend(names.find(|name| !anchors.contains(name)));
            }
            _ => {}
        }
    }
    anchors
}

/// The links of `page` that lead to no file, or to no heading in their file.
fn broken_links(page: &Path) -> Vec<String> {
    let markdown = std::fs::read_to_string(page).unwrap();
    let targets =
        Parser::new_ext(&markdown, Options::ENABLE_TABLES).filter_map(|event| match event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                Some(dest_url.to_string())
            }
            _ => None,
        });
    let exists = |target: &str| {
        let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
        let file = if file.is_empty() { page.into() } else { page.parent().unwrap().join(file) };
        let has_anchor = |text: String| anchors_of(&text).iter().any(|own| own == anchor);
        file.exists() && (anchor.is_empty() || std::fs::read_to_string(file).is_ok_and(has_anchor))
    };
    targets.filter(|target| !target.starts_with("https://") && !exists(target)).collect()
}

#[test]
fn links_lead_to_files_and_headings_that_exist() {
    let files =
        ["", "docs", "assets/lessons"].map(|folder| std::fs::read_dir(in_repository(folder)));
    let files = files.into_iter().flat_map(Result::unwrap).map(|entry| entry.unwrap().path());
    for page in files.filter(|path| path.extension().is_some_and(|end| end == "md")) {
        assert_eq!(broken_links(&page), [""; 0], "in {}", page.display());
    }
}

#[test]
fn a_link_to_a_missing_file_or_heading_is_found() {
    let folder = Folder::new();
    folder.write(
        "b.md",
        "# Flags of `run`, and more\n\n```sh\n# comment\n```\n## Limits\n## Limits\n",
    );
    let good = "[a](b.md#flags-of-run-and-more) [b](b.md#limits-1) [c](#top)";
    folder.write("a.md", format!("# Top\n{good} [d](b.md#comment) [e](#limits) ![f](c.png)"));
    assert_eq!(broken_links(&folder.path("a.md")), ["b.md#comment", "#limits", "c.png"]);
}

/// A lesson sends the student to the code, so the files that it names must be there.
#[test]
fn the_files_that_pages_name_exist() {
    let files = ["docs", "assets/lessons"].map(|folder| std::fs::read_dir(in_repository(folder)));
    let files = files.into_iter().flat_map(Result::unwrap).map(|entry| entry.unwrap().path());
    let mut missing = Vec::new();
    for page in files.filter(|path| path.extension().is_some_and(|end| end == "md")) {
        for event in
            Parser::new_ext(&std::fs::read_to_string(&page).unwrap(), Options::ENABLE_TABLES)
        {
            if let Event::Code(path) = event
                && ["src/", "glsl/", "assets/", "tests/"].iter().any(|top| path.starts_with(top))
                && !path.contains(|c: char| c.is_uppercase() || " *…".contains(c))
                && !in_repository(&path).exists()
            {
                missing.push(format!("{} names {path}", page.display()));
            }
        }
    }
    assert!(missing.is_empty(), "\n{}", missing.join("\n"));
}
