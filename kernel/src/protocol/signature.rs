//! HMAC-SHA256 signatures, each of which is good only once.

use std::collections::HashSet;
use std::sync::Mutex;

use bytes::Bytes;
use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

use super::refusal::Refusal;
use crate::lock::lock;

/// At least this many of the latest signatures are remembered, and at most twice as many.
const REMEMBERED: usize = 1 << 15;

pub(super) struct Signer {
    /// Absent if the key is empty, which turns signing off.
    mac: Option<Hmac<Sha256>>,
    /// The first eight bytes of the newer signatures, and of the older.
    seen: Mutex<[HashSet<u64>; 2]>,
}

/// The first eight bytes of a good signature, if signing is on.
pub(super) struct Verified(Option<u64>);

impl Signer {
    pub(super) fn new(key: &[u8]) -> Self {
        let mac = Hmac::new_from_slice(key).ok().filter(|_| !key.is_empty());
        Self { mac, seen: Mutex::default() }
    }

    pub(super) fn sign(&self, parts: &[Bytes]) -> String {
        self.digest(parts).map(|mac| hex::encode(mac.finalize().into_bytes())).unwrap_or_default()
    }

    /// Checks that the signature is right, and has not been used up.
    pub(super) fn verify(&self, signature: &[u8], parts: &[Bytes]) -> Result<Verified, Refusal> {
        let Some(mac) = self.digest(parts) else { return Ok(Verified(None)) };
        let mut bytes = [0; 32];
        hex::decode_to_slice(signature, &mut bytes).map_err(|_| Refusal::BadSignature)?;
        mac.verify_slice(&bytes).map_err(|_| Refusal::BadSignature)?;
        let start = u64::from_le_bytes(*bytes.first_chunk().ok_or(Refusal::BadSignature)?);
        if lock(&self.seen).iter().any(|seen| seen.contains(&start)) {
            return Err(Refusal::Replayed);
        }
        Ok(Verified(Some(start)))
    }

    pub(super) fn use_up(&self, signature: Verified) -> Result<(), Refusal> {
        signature.0.map_or(Ok(()), |start| self.remember(start))
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        Some(parts.iter().fold(self.mac.clone()?, Mac::chain_update))
    }

    fn remember(&self, signature: u64) -> Result<(), Refusal> {
        let [newer, older] = &mut *lock(&self.seen);
        if older.contains(&signature) || !newer.insert(signature) {
            return Err(Refusal::Replayed);
        }
        if newer.len() == REMEMBERED {
            *older = std::mem::take(newer);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn remembers_recent_signatures_in_bounded_memory() {
        let signer = Signer::new(b"key");
        let count = 3 * REMEMBERED as u64 + 5;
        assert!((0..count).all(|signature| signer.remember(signature).is_ok()));
        assert_eq!(signer.remember(count - REMEMBERED as u64), Err(Refusal::Replayed));
        assert_eq!(lock(&signer.seen).each_ref().map(HashSet::len), [5, REMEMBERED]);
    }
}
