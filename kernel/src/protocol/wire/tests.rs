use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::*;
use crate::protocol::Call;

const KINDS: &[&str] = &[
    "execute_request",
    "complete_request",
    "inspect_request",
    "is_complete_request",
    "history_request",
    "comm_open",
    "shutdown_request",
];
const FIELDS: &[&str] = &[
    "code",
    "silent",
    "user_expressions",
    "cursor_pos",
    "hist_access_type",
    "n",
    "comm_id",
    "restart",
    "cellId",
    "deletedCells",
];

fn request(key: &str, kind: &str, content: &Value) -> Frames {
    let header = json!({ "msg_type": kind, "username": "pupil" });
    signed(key, [to_json(&header), EMPTY, EMPTY, to_json(content)])
}

fn signed(key: &str, parts: [Bytes; 4]) -> Frames {
    let signature = Signer::new(key.as_bytes()).sign(&parts);
    [Bytes::from_static(b"client"), DELIMITER, signature.into()].into_iter().chain(parts).collect()
}

fn any_json() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        Just(json!("tail")),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        ".{0,8}".prop_map(Value::from),
    ];
    leaf.prop_recursive(3, 20, 5, |inner| {
        let object = vec((select(FIELDS), inner.clone()), 0..5).prop_map(Value::from_iter);
        prop_oneof![1 => vec(inner, 0..4).prop_map(Value::from), 4 => object]
    })
}

#[test]
fn signs_as_the_standard_says() {
    // RFC 4231, test case 2, cut into a message's four parts.
    let parts = ["what do ", "ya want ", "for ", "nothing?"].map(Bytes::from);
    assert_eq!(
        Signer::new(b"Jefe").sign(&parts),
        "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"
    );
}

#[test]
fn a_message_is_good_once_however_its_signature_is_spelt() {
    let (wire, mut frames) = (Wire::new("key"), request("key", "comm_info_request", &json!({})));
    assert!(wire.decode(&frames).is_ok());
    assert_eq!(wire.decode(&frames).unwrap_err(), Refusal::Replayed);
    frames[2] = frames[2].to_ascii_uppercase().into();
    assert_eq!(wire.decode(&frames).unwrap_err(), Refusal::Replayed);
}

#[test]
fn only_a_fresh_message_from_a_client_proves_the_key() {
    let (wire, frames) = (Wire::new("key"), request("key", "comm_info_request", &json!({})));
    assert_eq!(wire.proves_key(&frames), Ok(()));
    assert!(wire.decode(&frames).is_ok());
    assert_eq!(wire.proves_key(&frames), Err(Refusal::Replayed));
    let before_a_restart = Wire::new("key");
    let output = before_a_restart.broadcast(b"", None, &Broadcast::Welcome { subscription: "" });
    assert_eq!(wire.proves_key(&output), Err(Refusal::Reflected));
    assert_eq!(wire.decode(&output).unwrap_err(), Refusal::Reflected);
}

#[test]
fn an_empty_key_means_no_signature() {
    let frames = request("", "comm_info_request", &json!({}));
    assert_eq!(frames[2], "");
    assert!(Wire::new("").decode(&frames).is_ok());
    assert_eq!(Wire::new("key").decode(&frames).unwrap_err(), Refusal::BadSignature);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_code_and_cursor_arrive_as_sent(code: String, position in 0..40_usize) {
        let content = json!({ "code": code, "cursor_pos": position, "unknown": [1] });
        let request = Wire::new("key").decode(&request("key", "complete_request", &content));
        let Ok(Call::Complete(cursor)) = request.unwrap().call() else { panic!("not read") };
        let before: String = code.chars().take(position).collect();
        prop_assert_eq!(&cursor.code[..cursor.offset()], &before);
        prop_assert_eq!(cursor.position(cursor.offset()), before.chars().count());
    }

    #[test]
    fn half_characters_are_replaced_and_nothing_else(
        units in vec(select(&[0xD83D, 0xDE00, 0x5C, 0x75, 0x64, 0x38, 0xE9][..]), 0..12),
    ) {
        let escape = |&unit: &u16| match char::from_u32(unit.into()) {
            Some('\\') => r"\\".to_owned(),
            Some(character) => character.to_string(),
            None => format!("\\u{unit:04X}"),
        };
        let text: String = units.iter().map(escape).collect();
        let part = format!(r#"{{"msg_type":"complete_request","code":"{text}"}}"#);
        let frames = signed("key", [(); 4].map(|()| part.clone().into()));
        let request = Wire::new("key").decode(&frames).unwrap();
        for part in [request.header, request.metadata, request.content] {
            let fields: Value = serde_json::from_slice(&part).unwrap();
            prop_assert_eq!(&fields["code"], &json!(String::from_utf16_lossy(&units)));
        }
    }

    #[test]
    fn a_change_to_any_signed_byte_is_refused(part in 3..7_usize, at: Index, flip in 1..=255_u8) {
        let mut frames = request("key", "execute_request", &json!({ "code": "help" }));
        let mut bytes = frames[part].to_vec();
        *at.get_mut(&mut bytes) ^= flip;
        frames[part] = bytes.into();
        prop_assert_eq!(Wire::new("key").decode(&frames).unwrap_err(), Refusal::BadSignature);
    }

    #[test]
    fn frames_of_noise_are_refused(noise in vec(vec(any::<u8>(), 0..12), 0..9), at: Index) {
        let mut frames: Frames = noise.into_iter().map(Bytes::from).collect();
        frames.insert(at.index(frames.len() + 1), DELIMITER);
        for key in ["", "key"] {
            prop_assert!(Wire::new(key).decode(&frames).is_err());
        }
    }

    #[test]
    fn any_content_is_read_or_its_fault_named(kind in select(KINDS), content in any_json()) {
        let mut frames = request("", kind, &content);
        frames[5] = frames[6].clone();
        let request = Wire::new("").decode(&frames).unwrap();
        if let (Some(id), true) = (request.notebook_cell().cell_id, content.is_object()) {
            prop_assert_eq!(&content["cellId"], &json!(id));
        }
        match request.call() {
            Ok(call) => prop_assert!(!matches!(call, Call::Unknown)),
            Err(failure) => prop_assert!(failure.evalue.contains(kind)),
        }
    }
}
