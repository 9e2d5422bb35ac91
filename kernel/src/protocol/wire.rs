//! Messages to and from ZeroMQ frames.

use std::time::SystemTime;

use bytes::Bytes;
use serde::Serialize;
use serde_json::{Value, json};
use uuid::Uuid;

use super::mend::mended;
use super::refusal::Refusal;
use super::signature::Signer;
use super::{Broadcast, Reply, Request};

const DELIMITER: Bytes = Bytes::from_static(b"<IDS|MSG>");
const EMPTY: Bytes = Bytes::from_static(b"{}");
/// Marks the kernel's own messages. No account has a space in its name.
const USERNAME: &str = "nini kernel";

/// Route, delimiter, signature, header, parent header, metadata, content, and perhaps buffers.
pub(crate) type Frames = Vec<Bytes>;

pub(crate) struct Wire {
    signer: Signer,
    session: String,
}

impl Wire {
    pub(crate) fn new(key: &str) -> Self {
        Self { signer: Signer::new(key.as_bytes()), session: Uuid::new_v4().to_string() }
    }

    pub(crate) fn decode(&self, frames: &[Bytes]) -> Result<Request, Refusal> {
        let (identities, signature, parts) = split(frames)?;
        let signature = self.signer.verify(signature, parts)?;
        let [header, _, metadata, content] = parts;
        let header = mended(header);
        let kind = kind_of(&header)?;
        self.signer.use_up(signature)?;
        Ok(Request {
            kind,
            identities: identities.to_vec(),
            header,
            metadata: mended(metadata),
            content: mended(content),
        })
    }

    /// Whether only a holder of the key can have sent this. It can still be decoded afterwards.
    pub(crate) fn proves_key(&self, frames: &[Bytes]) -> Result<(), Refusal> {
        let (_, signature, parts) = split(frames)?;
        self.signer.verify(signature, parts)?;
        kind_of(&mended(&parts[0])).map(drop)
    }

    pub(crate) fn reply(&self, request: &Request, kind: &str, reply: &Reply) -> Frames {
        self.encode(request.identities.clone(), Some(request), kind, reply)
    }

    pub(crate) fn broadcast(
        &self,
        topic: &[u8],
        parent: Option<&Request>,
        message: &Broadcast,
    ) -> Frames {
        self.encode(vec![Bytes::copy_from_slice(topic)], parent, message.kind(), message)
    }

    fn encode(
        &self,
        mut frames: Frames,
        parent: Option<&Request>,
        kind: &str,
        content: &impl Serialize,
    ) -> Frames {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "msg_type": kind,
            "session": self.session,
            "username": USERNAME,
            "version": super::VERSION,
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
        });
        let parent = parent.map_or(EMPTY, |request| request.header.clone());
        let parts = [to_json(&header), parent, EMPTY, to_json(content)];
        frames.extend([DELIMITER, self.signer.sign(&parts).into()]);
        frames.extend(parts);
        frames
    }
}

/// The route, the signature, and the parts that it signs.
fn split(frames: &[Bytes]) -> Result<(&[Bytes], &Bytes, &[Bytes; 4]), Refusal> {
    let route = frames.iter().position(|frame| *frame == DELIMITER);
    let (identities, rest) = frames.split_at(route.ok_or(Refusal::Incomplete)?);
    let [_, signature, parts @ ..] = rest else { return Err(Refusal::Incomplete) };
    Ok((identities, signature, parts.first_chunk().ok_or(Refusal::Incomplete)?))
}

fn kind_of(header: &[u8]) -> Result<String, Refusal> {
    let fields: Value = serde_json::from_slice(header).map_err(|_| Refusal::BadHeader)?;
    // Output is signed with the same key, and anyone may subscribe to it and send it back.
    if fields["username"] == USERNAME {
        return Err(Refusal::Reflected);
    }
    Ok(fields["msg_type"].as_str().ok_or(Refusal::BadHeader)?.to_owned())
}

fn to_json(value: &impl Serialize) -> Bytes {
    // Only a map whose keys are not strings can fail, and no message has one.
    serde_json::to_vec(value).map_or(EMPTY, Bytes::from)
}

#[cfg(test)]
mod tests;
