//! What a worker replies and prints, read from both streams without a thread for either.

use super::protocol::{self, Reply};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use std::io::Read;
use std::os::fd::OwnedFd;
use std::{fs::File, time::Duration};

const MAX_LINE_BYTES: usize = 1000;

pub(super) enum Message {
    Reply(Reply),
    /// A line on its standard output or error.
    Printed(String),
}

pub(super) struct Inbox {
    replies: Stream,
    printing: Stream,
    edge_count: usize,
    /// A reply whose scores are still arriving.
    scored: Option<protocol::RawHints>,
}

struct Stream {
    /// `None` once it has ended.
    source: Option<File>,
    unread: Vec<u8>,
}

impl Inbox {
    pub fn new(socket: OwnedFd, printed: OwnedFd, edge_count: usize) -> Self {
        let stream = |source: OwnedFd| Stream { source: Some(source.into()), unread: Vec::new() };
        Self { replies: stream(socket), printing: stream(printed), edge_count, scored: None }
    }

    pub fn has_ended(&self) -> bool {
        self.replies.source.is_none() && self.printing.source.is_none()
    }

    /// The messages that are complete once something arrives, or after `timeout`.
    pub fn receive(&mut self, timeout: Duration) -> Vec<Message> {
        let mut open = [&mut self.replies, &mut self.printing];
        let sources = open.iter().filter_map(|stream| stream.source.as_ref());
        let mut polled: Vec<_> = sources.map(|file| PollFd::new(file, PollFlags::IN)).collect();
        // An interrupted poll has found nothing, like one that timed out.
        let _ = poll(&mut polled, Timespec::try_from(timeout).ok().as_ref());
        let ready: Vec<bool> = polled.iter().map(|one| !one.revents().is_empty()).collect();
        let open = open.iter_mut().filter(|stream| stream.source.is_some());
        for (stream, is_ready) in open.zip(ready) {
            if is_ready {
                stream.read_some();
            }
        }
        let mut messages = self.printed_lines();
        while let Some(reply) = self.next_reply() {
            messages.push(Message::Reply(reply));
        }
        messages
    }

    fn printed_lines(&mut self) -> Vec<Message> {
        let Stream { source, unread } = &mut self.printing;
        let mut lines = Vec::new();
        let mut taken = 0;
        let whole_lines = unread.split_inclusive(|&byte| byte == b'\n');
        for line in whole_lines.flat_map(|line| line.chunks(MAX_LINE_BYTES)) {
            if line.ends_with(b"\n") || line.len() == MAX_LINE_BYTES || source.is_none() {
                taken += line.len();
                let text = String::from_utf8_lossy(line.trim_ascii_end());
                lines.extend((!text.is_empty()).then(|| Message::Printed(text.into_owned())));
            }
        }
        unread.drain(..taken);
        lines
    }

    fn next_reply(&mut self) -> Option<Reply> {
        let unread = &mut self.replies.unread;
        if self.scored.is_none() {
            let end = unread.iter().position(|&byte| byte == b'\n')?;
            let line: Vec<u8> = unread.drain(..=end).collect();
            match protocol::receive(&mut &line[..]).ok()? {
                Reply::Scored(hints, _) => self.scored = Some(hints),
                reply => return Some(reply),
            }
        }
        if unread.len() < self.edge_count * size_of::<f64>() {
            return None;
        }
        let scores = protocol::receive_numbers(&mut &std::mem::take(unread)[..], self.edge_count);
        Some(Reply::Scored(self.scored.take()?, scores.ok()?))
    }
}

impl Stream {
    /// One read, which does not block after a poll.
    fn read_some(&mut self) {
        let Some(source) = &mut self.source else { return };
        let mut buffer = [0; 1 << 16];
        match source.read(&mut buffer) {
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
            Ok(0) | Err(_) => self.source = None,
            Ok(count) => self.unread.extend(&buffer[..count]),
        }
    }
}
