//! The command line that reproduces a view.

use std::path::Path;

use super::{Failure, saving};
use crate::gl::Size;
use crate::lab::options::{Spec, Value};
use crate::lab::{Pixel, View};

/// A longer log goes into a file. On Windows, a whole command may have only 8,191 characters.
const LONGEST_LOG: usize = 3000;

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
) -> Result<String, Failure> {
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

    for (option, value) in view.options.iter().zip(view.first_values()) {
        if option.default != *value {
            flag("--set", setting(option, value));
        }
    }
    for change in view.option_log.changes() {
        let setting = setting(&view.options[change.option], &change.value);
        flag("--set-at", format!("{}:{setting}", change.time));
    }
    if let Some(camera) = view.fly_camera.filter(|_| view.fly_camera != about.fly_camera) {
        let eye = camera.position;
        flag("--eye", format!("{},{},{},{},{}", eye.x, eye.y, eye.z, camera.yaw, camera.pitch));
    }
    if about.orbit.is_some_and(|first| first != view.orbit) {
        flag("--camera", view.orbit.to_string());
    }
    if is_animated {
        flag("--time", view.time.to_string());
    }
    for (name, log) in [("keys", view.keys.to_string()), ("mouse", view.mouse.to_string())] {
        if log.len() > LONGEST_LOG {
            let stem = format!("{}-{name}", about.slug());
            let file = saving::save_new(log.replace(',', "\n").as_bytes(), &stem, "txt")?;
            flag(&format!("--{name}"), format!("@{}", whole_path(&file)));
        } else if !log.is_empty() {
            flag(&format!("--{name}"), log);
        }
    }
    if let Some(pixel) = click {
        flag("--click", pixel.to_string());
    }
    if let Some(folder) = glsl {
        flag("--glsl", whole_path(folder));
    }
    Ok(words.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" "))
}

fn setting(option: &Spec, value: &Value) -> String {
    let text = option.text_of(value);
    let text = if matches!(value, Value::File(_)) { whole_path(text.as_ref()) } else { text };
    format!("{}={text}", option.name)
}

/// The command may be run from another folder.
fn whole_path(path: &Path) -> String {
    std::path::absolute(path).unwrap_or(path.into()).display().to_string()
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
