//! What commands run on, whether they come from the program or from a display list.

use super::calls::{Queries, Saved};
use super::cpu::{Feedback, Selection};
use super::enums::{Primitive, RenderMode};
use super::error::{Error, Outcome, require};
use super::objects::{Shared, Textures};
use super::record::{Reason, Recorder};
use super::state::{Client, ClientSaved, Evaluators, Matrices, PixelMaps, State};
use super::submit::Submitter;
use crate::gl::device::Target;
use crate::gl::{self, Context, Shaders};

pub struct Machine {
    /// Change it through [`change`](Self::change), unless no batch's setup can depend on the part.
    pub state: State,
    pub matrices: Matrices,
    pub client: Client,
    pub evaluators: Evaluators,
    pub pixel_maps: PixelMaps,
    pub attribute_stack: Vec<Saved>,
    pub client_stack: Vec<ClientSaved>,

    pub shared: Shared,
    pub textures: Textures,
    pub queries: Queries,

    /// The primitive between `glBegin` and `glEnd`.
    pub open: Option<Primitive>,
    /// How many display lists are running.
    pub list_depth: usize,
    pub render_mode: RenderMode,
    pub selection: Selection,
    pub feedback: Feedback,

    pub recorder: Recorder,
    pub submitter: Submitter,
    pub target: Option<Target>,
    pub has_had_target: bool,

    /// With the call that caused it.
    pub error: Option<(&'static str, Error)>,
    /// What the driver refused, which is no fault of the program.
    pub failure: Option<gl::Error>,
}

impl Machine {
    pub fn new(gl: &Context, shaders: &Shaders, shared: Shared) -> gl::Result<Self> {
        Ok(Self {
            state: State::default(),
            matrices: Matrices::default(),
            client: Client::default(),
            evaluators: Evaluators::default(),
            pixel_maps: PixelMaps::default(),
            attribute_stack: Vec::new(),
            client_stack: Vec::new(),
            shared,
            textures: Textures::default(),
            queries: Queries::default(),
            open: None,
            list_depth: 0,
            render_mode: RenderMode::Render,
            selection: Selection::default(),
            feedback: Feedback::default(),
            recorder: Recorder::default(),
            submitter: Submitter::new(gl, shaders)?,
            target: None,
            has_had_target: false,
            error: None,
            failure: None,
        })
    }

    /// The state, to change it. Whether that ends the batch is decided when something is drawn.
    #[inline]
    pub fn change(&mut self) -> &mut State {
        self.recorder.forget_setups();
        &mut self.state
    }

    /// The first target also gives the viewport and the scissor box their initial `rect`.
    pub fn set_target(&mut self, target: Option<Target>, rect: [i32; 4]) {
        self.end_batch(Reason::EndOfFrame);
        let is_first = target.is_some() && !self.has_had_target;
        let state = self.change();
        if is_first {
            (state.viewport.rect, state.scissor) = (rect, rect);
        }
        self.has_had_target |= is_first;
        self.target = target;
    }

    #[inline]
    pub fn target(&self) -> Outcome<Target> {
        self.target.ok_or(Error::InvalidOperation)
    }

    #[inline]
    pub fn outside_begin(&self) -> Outcome {
        require(self.open.is_none(), Error::InvalidOperation)
    }

    /// Keeps the error, unless an earlier one is still waiting.
    #[inline]
    pub fn report<T>(&mut self, call: &'static str, outcome: Outcome<T>) -> Option<T> {
        outcome.inspect_err(|&error| _ = self.error.get_or_insert((call, error))).ok()
    }

    /// Keeps the driver's refusal, which the program sees as a lack of memory.
    pub fn driven<T>(&mut self, result: gl::Result<T>) -> Outcome<T> {
        result.map_err(|failure| {
            self.failure.get_or_insert(failure);
            Error::OutOfMemory
        })
    }
}
