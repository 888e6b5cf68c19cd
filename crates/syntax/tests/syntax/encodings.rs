use luroth_syntax::decode;

#[test]
fn every_encoding_gives_the_same_text() {
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}x³ − 𝑦\r\n+ 1\r");
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let utf32 =
            |bytes: fn(u32) -> [u8; 4]| text.chars().map(u32::from).flat_map(bytes).collect();
        for bytes in [
            text.clone().into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            utf32(u32::to_le_bytes),
            utf32(u32::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes).unwrap(), "x³ − 𝑦\n+ 1\n");
        }
    }
    assert_eq!(decode(b"x\xb3 \x96 3\xb7y").unwrap(), "x³ – 3·y");
}

#[test]
fn damaged_text_is_refused() {
    for bytes in [&b"\xff\xfex\0y"[..], b"\xff\xfe\0\xd8x\0", b"\xef\xbb\xbfx\xb3"] {
        assert!(decode(bytes).is_err());
    }
}
