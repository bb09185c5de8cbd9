//! Any program of the user's can write to the socket. No frame may cost the daemon more than an error.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|body: &[u8]| {
    if let Ok(request) = style_daemon::decode_request(body) {
        // The daemon logs what it has decoded.
        assert!(!format!("{request:?}").is_empty());
    }
});
