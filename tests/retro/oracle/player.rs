//! A running player: programs/player.c, on Mesa's own fixed functions or on the layer.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::script::{Compiled, Element, Expected};
use crate::support::c_programs::{Side, command_for};

/// One thing that a program found out.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub call: String,
    pub element: Option<Element>,
    pub values: Vec<f64>,
}

pub struct Player {
    command: Command,
    process: Child,
}

impl Player {
    pub fn start(side: Side, program: &Path, display: &str, [width, height]: [usize; 2]) -> Self {
        let mut command = command_for(side, program, display);
        command
            .args([width.to_string(), height.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        // Unoptimized shaders compile in half the time, and that is nearly all the time there is.
        command.env("GALLIVM_PERF", "nopt").env("LP_NUM_THREADS", "0");
        if side == Side::Mesa {
            // With these, its accumulation buffer takes colors for sRGB, and decodes them.
            command.env("MESA_EXTENSION_OVERRIDE", "-GL_EXT_sRGB -GL_EXT_framebuffer_sRGB");
        }
        Self { process: command.spawn().unwrap(), command }
    }

    /// On Mesa's other software driver.
    pub fn move_to_softpipe(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
        self.process = self.command.env("GALLIUM_DRIVER", "softpipe").spawn().unwrap();
    }

    /// `None` if the program crashed it, after which it is started again.
    pub fn play(&mut self, program: &Compiled) -> Option<Vec<Finding>> {
        let (input, output) = (self.process.stdin.as_mut()?, self.process.stdout.as_mut()?);
        let findings: Option<Vec<Finding>> = std::thread::scope(|scope| {
            // The pipes are small, so writing has to go on while reading.
            scope.spawn(|| input.write_all(program.input.as_bytes()));
            program
                .results
                .iter()
                .chain(&program.arrays)
                .map(|expected| read(output, expected))
                .collect()
        });
        if findings.is_none() {
            let _ = self.process.wait();
            self.process = self.command.spawn().unwrap();
        }
        findings
    }
}

fn read(output: &mut impl Read, expected: &Expected) -> Option<Finding> {
    let (element, count) =
        expected.array.unwrap_or((Element { bytes: 8, is_float: true, is_signed: true }, 1));
    let mut bytes = vec![0; element.bytes * count];
    output.read_exact(&mut bytes).ok()?;
    let decode = |own: &[u8]| {
        let bits = own.iter().rev().fold(0u64, |bits, &byte| bits << 8 | u64::from(byte));
        let unused = 64 - 8 * element.bytes;
        match (element.is_float, element.is_signed) {
            (true, _) if element.bytes == 4 => f32::from_bits(bits as u32).into(),
            (true, _) => f64::from_bits(bits),
            (_, true) => ((bits as i64) << unused >> unused) as f64,
            _ => bits as f64,
        }
    };
    let values = bytes.chunks(element.bytes).map(decode).collect();
    Some(Finding { call: expected.call.clone(), element: expected.array.map(|_| element), values })
}

impl Drop for Player {
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
