use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tokio::io::duplex;

use super::*;

const LIMIT: usize = 6000;

fn within_limit(size: usize) -> Result<(), Breach> {
    if size > LIMIT { Err(Breach::TooLarge(LIMIT)) } else { Ok(()) }
}

/// Both ends of a pipe that passes `width` bytes at a time.
async fn pair(width: usize) -> (Link, Link) {
    let (near, far) = duplex(width);
    let near = Link::open(Box::new(near), SocketType::DEALER, b"near");
    tokio::try_join!(near, Link::open(Box::new(far), SocketType::ROUTER, b"")).unwrap()
}

fn run<T>(work: impl Future<Output = T>) -> T {
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(work)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_message_arrives_whole_or_is_too_large(
        frames in vec((any::<u8>(), prop_oneof![0..300_usize, 0..5000_usize]), 1..9),
        width in 64..400_usize,
    ) {
        let frames: Frames = frames.iter().map(|&(byte, size)| vec![byte; size].into()).collect();
        let (identity, received) = run(async {
            let (near, mut far) = pair(width).await;
            let both = tokio::try_join!(near.writer.send(&frames), far.reader.receive(within_limit));
            (far.identity, both.ok().map(|((), received)| received))
        });
        let fits = frames.iter().map(Bytes::len).sum::<usize>() <= LIMIT;
        prop_assert_eq!(identity, "near");
        prop_assert_eq!(received, fits.then_some(frames));
    }

    #[test]
    fn noise_yields_no_more_than_was_sent(noise in vec(prop_oneof![0..8_u8, any::<u8>()], 0..200)) {
        let received = run(async {
            let (near, mut far) = pair(1000).await;
            let mut stream = near.writer.0.lock().await;
            stream.write_all(&noise).await.unwrap();
            stream.shutdown().await.unwrap();
            let mut received = 0;
            while let Ok(frames) = far.reader.receive(within_limit).await {
                received += frames.iter().map(|frame| 2 + frame.len()).sum::<usize>();
            }
            received
        });
        prop_assert!(received <= noise.len());
        prop_assert!(identity_among(&noise).unwrap_or_default().len() <= noise.len());
    }
}
