//! `rasterlab retro --trace FILE`: writes what each frame became.

use std::fmt::Write as _;
use std::fs::File;
use std::io::Write;
use std::sync::atomic::{AtomicUsize, Ordering};

use rasterlab::retro::{Event, Gl, Shader, Trace};

use crate::messages::say_once;

const MAX_CALLS_A_FRAME: usize = 100_000;
/// A program that runs for long would fill the disk.
const MAX_BYTES: u64 = 1 << 28;

/// One context's part in the file.
pub struct Tracing {
    file: File,
    context: usize,
    frames: usize,
    /// Those that are in the file already.
    shaders: Vec<Shader>,
}

impl Tracing {
    pub fn start(gl: &mut Gl) -> Option<Self> {
        static CONTEXTS: AtomicUsize = AtomicUsize::new(1);
        let path = std::env::var_os("RASTERLAB_RETRO_TRACE")?;
        let opened = File::options().create(true).append(true).open(&path);
        let file = opened
            .inspect_err(|error| say_once(&format!("cannot write {}: {error}", path.display())))
            .ok()?;
        gl.start_trace(MAX_CALLS_A_FRAME);
        Some(Self {
            file,
            context: CONTEXTS.fetch_add(1, Ordering::Relaxed),
            frames: 0,
            shaders: Vec::new(),
        })
    }

    pub fn next_frame(&mut self, gl: &mut Gl) {
        if self.write(gl.take_trace()) {
            gl.start_trace(MAX_CALLS_A_FRAME);
        }
    }

    /// Writes the calls since the last frame. It draws nothing, since the window may be gone.
    pub fn finish(mut self, gl: &mut Gl) {
        self.write(gl.abandon_trace());
    }

    /// Says whether there is room for more.
    fn write(&mut self, trace: Trace) -> bool {
        if trace.calls == 0 {
            return true;
        }
        if self.file.metadata().is_ok_and(|file| file.len() > MAX_BYTES) {
            say_once("the trace has reached 256 MiB, and ends here");
            return false;
        }
        let text = self.describe(trace);
        // In one piece, so that the frames of several contexts do not mix.
        self.file
            .write_all(text.as_bytes())
            .inspect_err(|error| say_once(&format!("cannot write the trace: {error}")))
            .is_ok()
    }

    fn describe(&mut self, trace: Trace) -> String {
        self.frames += 1;
        let (context, frame, calls, draws) =
            (self.context, self.frames, trace.calls, trace.draws().count());
        let mut text = format!(
            "== context {context}, frame {frame}: {calls} calls became {draws} draws, with {} bytes sent\n",
            trace.bytes
        );
        let known = self.shaders.len();
        for mut event in trace.events {
            if let Event::Draw(draw) = &mut event {
                draw.shader = self.number_of(&trace.shaders[draw.shader]);
            }
            let _ = writeln!(text, "{event}");
        }
        if calls > MAX_CALLS_A_FRAME {
            let _ = writeln!(text, "({} more calls are not listed)", calls - MAX_CALLS_A_FRAME);
        }
        for (number, Shader { defines, vertex, fragment, .. }) in
            self.shaders.iter().enumerate().skip(known)
        {
            let _ = write!(
                text,
                "\n== context {context}, shader {number}\n{defines}\n-- vertex\n{vertex}\n-- fragment\n{fragment}"
            );
        }
        text + "\n"
    }

    fn number_of(&mut self, shader: &Shader) -> usize {
        self.shaders.iter().position(|known| known == shader).unwrap_or_else(|| {
            self.shaders.push(shader.clone());
            self.shaders.len() - 1
        })
    }
}
