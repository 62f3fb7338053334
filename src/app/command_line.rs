//! The command line that reproduces a view.

use std::path::Path;

use crate::gl::Size;
use crate::lab::options::Value;
use crate::lab::{Pixel, View};

/// Which command to write.
#[derive(Clone, Copy)]
pub enum Verb {
    /// `run`, in a window of this size.
    Run(Size),
    Render,
}

/// Leaves out whatever is as the lab starts. `is_animated` says whether the time matters.
pub fn reproducing(
    program: &str,
    verb: Verb,
    view: &View,
    is_animated: bool,
    click: Option<Pixel>,
    glsl: Option<&Path>,
) -> String {
    let about = view.lab.about;
    let mut words: Vec<String> = match verb {
        Verb::Run(window) => {
            [program, "run", about.name, "--size", &window.to_string()].map(String::from).into()
        }
        Verb::Render => {
            let file = format!("{}.png", about.slug());
            [program, "render", about.name, "-o", &file, "--size", &view.size.to_string()]
                .map(String::from)
                .into()
        }
    };
    let mut flag = |name: &str, value: String| words.extend([name.into(), value]);

    for (option, value) in
        view.options.iter().zip(&view.values).filter(|(option, value)| option.default != **value)
    {
        let text = option.text_of(value);
        // The command may be run from another folder.
        let whole_path =
            matches!(value, Value::File(_)).then(|| std::path::absolute(&text).ok()).flatten();
        flag(
            "--set",
            format!(
                "{}={}",
                option.name,
                whole_path.map_or(text, |path| path.display().to_string())
            ),
        );
    }
    if about.orbit.is_some_and(|first| first != view.orbit) {
        flag("--camera", view.orbit.to_string());
    }
    if is_animated {
        flag("--time", view.time.to_string());
    }
    if !view.keys.is_empty() {
        flag("--keys", view.keys.to_string());
    }
    if let Some(pixel) = click {
        flag("--click", pixel.to_string());
    }
    if let Some(folder) = glsl {
        flag("--glsl", std::path::absolute(folder).unwrap_or(folder.into()).display().to_string());
    }
    words.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" ")
}

fn quoted(word: &str) -> String {
    if word.chars().all(|c| c.is_ascii_alphanumeric() || "-_=,./:+".contains(c)) {
        word.into()
    } else if cfg!(windows) {
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
