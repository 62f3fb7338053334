//! `doctor`: tries what the other commands need, and reports on it.

use crate::app::Failure;
use crate::gl::{Context, Driver, Shaders, Size};
use crate::lab::{self, Entry, Runner, View};
use crate::platform;

/// The report, and the first problem found.
pub fn examine(labs: &[Entry]) -> (String, Result<(), Failure>) {
    let mut report =
        format!("rasterlab {} on {}\n", env!("CARGO_PKG_VERSION"), std::env::consts::OS);
    let mut line = |topic: &str, finding: &str| {
        report += &format!("{topic:10}{}\n", finding.replace('\n', "\n          "))
    };

    // A window first: where there is no EGL, the same window then serves for the rest.
    let window = platform::hidden_window();
    match &window {
        Ok(_) => line("window", "opens"),
        Err(platform::Error::NoDisplay) => {
            line("window", "there is no display, so `run` will draw to a PNG")
        }
        Err(error) => line("window", &error.to_string()),
    }
    let gl = match platform::headless() {
        Ok(gl) => gl,
        Err(error) => {
            line("driver", "none that will do");
            return (report, Err(error.into()));
        }
    };

    let Driver {
        vendor,
        renderer,
        version,
        glsl_version,
        max_size,
        max_samples,
        max_color_attachments,
        ..
    } = gl.driver();
    line("driver", &format!("{renderer}, by {vendor}"));
    line("OpenGL", version);
    line("GLSL", glsl_version);
    line(
        "limits",
        &format!(
            "{max_size} pixels a side, {max_samples} samples, {max_color_attachments} color attachments"
        ),
    );

    let mut failed = 0;
    for lab in labs {
        if let Err(error) = try_lab(&gl, *lab) {
            line("failed", &format!("{}: {error}", lab.about.slug()));
            failed += 1;
        }
    }
    line("labs", &format!("{} of {} draw", labs.len() - failed, labs.len()));

    let verdict = match window {
        _ if failed > 0 => Err(Failure::Diagnosis("some labs do not draw on this driver")),
        Ok(_) | Err(platform::Error::NoDisplay) => Ok(()),
        Err(_) => Err(Failure::Diagnosis("`render` works, but no window opens")),
    };
    (report, verdict)
}

fn try_lab(gl: &Context, lab: Entry) -> lab::Result<()> {
    let mut view = View::of(lab);
    view.size = Size::new(32, 18);
    Runner::open(gl, &Shaders::default(), lab)?.render(&view).map(drop)
}
