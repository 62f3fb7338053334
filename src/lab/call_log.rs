//! Writes down the OpenGL calls of a lab, for the inspector and for `render --calls`.

use std::cell::RefCell;
use std::rc::Rc;

use super::open::AnyLab;
use super::options::Value;
use super::{Frame, Input, Result};
use crate::gl::inspect::log_calls;
use crate::gl::{Context, Size};

/// The calls of the lab that was last opened with it. Clones are the same log.
#[derive(Clone, Default)]
pub(crate) struct CallLog {
    includes_frame: bool,
    sections: Rc<RefCell<Sections>>,
}

#[derive(Default)]
struct Sections {
    new: String,
    first_configure: Option<String>,
    last_configure: String,
    draw: String,
}

impl CallLog {
    /// A log of `new` and `configure`. It does not slow the frames down.
    pub fn of_set_up() -> Self {
        Self::default()
    }

    /// The same, and also of the last `draw`.
    pub fn of_set_up_and_frame() -> Self {
        Self { includes_frame: true, ..Self::default() }
    }

    /// Each section that has any calls, below a heading.
    pub fn text(&self) -> String {
        let Sections { new, first_configure, last_configure, draw } = &*self.sections.borrow();
        let sections = [
            ("Lab::new, when the lab is opened", new.as_str()),
            ("Lab::configure, before the first frame", first_configure.as_deref().unwrap_or("")),
            ("Lab::configure, after a later change", last_configure),
            ("Lab::draw, for one frame", draw),
        ];
        let with_calls = sections.into_iter().filter(|(_, calls)| !calls.is_empty());
        let texts = with_calls.map(|(heading, calls)| format!("// ==== {heading} ====\n\n{calls}"));
        Vec::from_iter(texts).join("\n")
    }

    /// Starts the log again, for the lab that `open` opens.
    pub(super) fn open(
        &self,
        gl: &Context,
        open: impl FnOnce() -> Result<Box<dyn AnyLab>>,
    ) -> Result<Box<dyn AnyLab>> {
        let (lab, new) = log_calls(gl, open);
        self.sections.replace(Sections { new, ..Sections::default() });
        Ok(Box::new(LoggedLab { lab: lab?, log: self.clone() }))
    }
}

struct LoggedLab {
    lab: Box<dyn AnyLab>,
    log: CallLog,
}

impl AnyLab for LoggedLab {
    fn is_configured_for(&self, size: Size, values: &[Value]) -> bool {
        self.lab.is_configured_for(size, values)
    }

    fn configure(&mut self, gl: &Context, size: Size, values: &[Value]) -> Result<()> {
        if self.is_configured_for(size, values) {
            return Ok(());
        }
        let (result, calls) = log_calls(gl, || self.lab.configure(gl, size, values));
        let mut sections = self.log.sections.borrow_mut();
        if sections.first_configure.is_none() {
            sections.first_configure = Some(calls);
        } else if !calls.is_empty() {
            sections.last_configure = calls;
        }
        result
    }

    fn update(&mut self, input: &Input, values: &[Value]) -> Result<()> {
        self.lab.update(input, values)
    }

    fn ui(&mut self, ui: &imgui::Ui) -> bool {
        self.lab.ui(ui)
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.configure(frame.gl(), frame.size(), &frame.view.values)?;
        if !self.log.includes_frame {
            return self.lab.draw(frame);
        }
        let (result, calls) = log_calls(frame.gl(), || self.lab.draw(frame));
        self.log.sections.borrow_mut().draw = calls;
        result
    }
}
