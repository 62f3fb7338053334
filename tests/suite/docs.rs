//! Keeps the generated pages current, and the links of all pages alive.

use serde_json::Value as Json;

use crate::support::cli::{course, slug};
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

#[test]
fn links_lead_to_files_that_exist() {
    let docs = std::fs::read_dir(in_repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    for page in docs
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain([in_repository("README.md")])
    {
        let markdown = std::fs::read_to_string(&page).unwrap();
        for target in
            markdown.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap())
        {
            let exists =
                target.starts_with("https://") || page.parent().unwrap().join(target).exists();
            assert!(exists, "{} links to {target}", page.display());
        }
    }
}
