//! Lines of a stream in any encoding, with a bound on the memory that one may take.

use std::io::{self, BufRead, BufReader, Read};

use luroth::{Limits, Result, decode};

use crate::input::unreadable;

pub(super) struct Lines {
    source: BufReader<Box<dyn Read + Send>>,
    /// A line feed in the stream's encoding.
    end: &'static [u8],
    limits: Limits,
}

impl Lines {
    pub(super) fn new(source: Box<dyn Read + Send>, limits: Limits) -> Result<Self> {
        let mut source = BufReader::new(source);
        let end: &[u8] = match source.fill_buf().map_err(unreadable)? {
            [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => b"\n\0\0\0",
            [0, 0, ..] => b"\0\0\0\n",
            [0xff, 0xfe, ..] | [_, 0, ..] => b"\n\0",
            [0xfe, 0xff, ..] | [0, ..] => b"\0\n",
            // Only where no line feed is in sight does a carriage return end a line.
            head if head.strip_suffix(b"\r").unwrap_or(head).contains(&b'\r')
                && !head.contains(&b'\n') =>
            {
                b"\r"
            }
            _ => b"\n",
        };
        Ok(Self { source, end, limits })
    }

    /// The next line, or what is wrong with it.
    pub(super) fn next(&mut self) -> io::Result<Option<Result<String>>> {
        let (mut line, mut unit) = (Vec::new(), Vec::new());
        for byte in self.source.by_ref().bytes() {
            unit.push(byte?);
            if unit.len() == self.end.len() {
                if line.len() <= self.limits.input {
                    line.extend(&unit);
                }
                if unit == self.end {
                    break;
                }
                unit.clear();
            }
        }
        let text = || Ok(self.limits.check_input(line.len()).and_then(|()| decode(&line))?);
        Ok((!line.is_empty()).then(text))
    }
}
