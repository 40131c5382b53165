use super::*;
use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

fn ring(names: &str) -> String {
    let names: Vec<&str> = names.split(' ').collect();
    (0..names.len()).map(|at| format!("{},{}\n", names[at], names[(at + 1) % names.len()])).collect()
}

#[test]
fn a_legacy_encoding_is_recognised_and_named_however_late_it_shows() {
    let padding: String = (0..40_000).map(|node| format!("n{node},n{}\n", node + 1)).collect();
    for (encoding, names) in [
        (WINDOWS_1251, "Анна Борис Вера Дмитрий"),
        (GBK, "王伟 李娜 张敏 刘洋 陈静"),
        (BIG5, "陳怡君 林志明 黃淑芬 張家豪"),
        (SHIFT_JIS, "佐藤 鈴木 たかはし 田中 ソニー"),
        (EUC_KR, "김민준 이서연 박지훈 최수아"),
        (WINDOWS_1252, "Zoë José Müller François Søren"),
        (WINDOWS_1250, "Łukasz Małgorzata Paweł Elżbieta Michał"),
    ] {
        for text in [ring(names), padding.clone() + &ring(names)] {
            let (graph, report) = read(gzipped(&encoding.encode(&text).0));
            assert!(names.split(' ').all(|name| graph.with_id(name).is_some()), "{names}: {:?}", report.doubts);
            assert_noted(&report.doubts, &encoding.name()[1..]);
        }
    }
}

#[test]
fn a_stray_byte_spoils_only_itself() {
    let (graph, report) = read([b"Ren\xe9,Ada\n", ring("Ada Борис 王伟").as_bytes()].concat());
    assert_eq!(edges(&graph), "Ada-René Ada-Борис Ada-王伟 Борис-王伟");
    assert_noted(&report.doubts, "UTF-8 but for 1 stray byte");
}

#[test]
fn the_option_or_an_xml_declaration_settles_the_encoding() {
    let with =
        |encoding: &str| read_with(b"\xe9,a\n", ReadOptions { encoding: Some(encoding.into()), ..Default::default() });
    let (graph, report) = with("cp1251").unwrap();
    assert_eq!((edges(&graph).as_str(), report.doubts.len()), ("a-й", 0));
    assert!(with("klingon").err().unwrap().message.contains("no encoding \"klingon\""));
    let xml = b"<?xml version='1.0' encoding='ISO-8859-7'?><graphml><graph><edge source='\xe9' target='a'/></graph></graphml>";
    assert_eq!(edges(&read(xml).0), "a-ι");
}

#[test]
fn a_seed_is_found_whether_its_accents_are_joined_or_not() {
    let engine = crate::Engine::new(read("Zoe\u{308},Jos\u{e9}\n").0);
    assert_eq!(engine.score(["Zo\u{eb}", "Jose\u{301}"], "edge").unwrap().nodes, ["Zoe\u{308}", "Jos\u{e9}"]);
    assert!(engine.score(["Zoe"], "edge").is_err());
}
