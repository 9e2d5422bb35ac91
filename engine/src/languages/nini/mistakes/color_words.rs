//! What people call colours: by ear, by shade, and in widely spoken languages.

use std::sync::LazyLock;

use crate::color::Color;
use crate::message::suggest::{self, skeleton};

/// A CSS name, then other words for it. Accents need not be listed: they are not compared.
const NAMES: &[(&str, &str)] = &[
    (
        "red",
        "rojo roja rouge rot vermelho rosso rood czerwony kırmızı merah nyekundu đỏ pula красный червоний أحمر احمر قرمز سرخ लाल লাল lal laal 红 紅 赤 あか 빨강 빨간 แดง κόκκινο אדום",
    ),
    (
        "blue",
        "azul bleu blau blu blauw niebieski mavi biru bluu asul синий синій أزرق ازرق آبی نیلا नीला নীল neela nila 蓝 藍 青 あお 파랑 파란 น้ำเงิน μπλε כחול",
    ),
    (
        "green",
        "verde vert grün gruen groen zielony yeşil hijau kijani berde зелёный зелений أخضر اخضر سبز हरा সবুজ hara 绿 綠 緑 みどり 초록 녹 เขียว πράσινο ירוק",
    ),
    (
        "yellow",
        "amarillo amarilla jaune gelb amarelo giallo geel żółty sarı kuning njano vàng dilaw жёлтый жовтий أصفر اصفر زرد پیلا पीला হলুদ peela pila 黄 黃 きいろ 노랑 노란 เหลือง κίτρινο צהוב",
    ),
    (
        "black",
        "negro negra noir schwarz preto nero zwart czarny siyah hitam nyeusi đen itim чёрный чорний أسود اسود سیاه کالا काला কালো kala 黑 黒 くろ 검정 검은 ดำ μαύρο שחור",
    ),
    (
        "white",
        "blanco blanca blanc weiß weiss branco bianco wit biały beyaz putih nyeupe trắng puti белый білий أبيض ابيض سفید सफेद सफ़ेद সাদা safed 白 しろ 하양 흰 ขาว λευκό לבן",
    ),
    (
        "orange",
        "naranja anaranjado laranja arancione oranje pomarańczowy turuncu oranye jingga оранжевый برتقالي نارنجی नारंगी কমলা 橙 オレンジ 주황",
    ),
    (
        "purple",
        "morado morada púrpura roxo lila viola paars fioletowy mor ungu tím фиолетовый بنفسجي بنفش बैंगनी বেগুনি 紫 むらさき 보라",
    ),
    (
        "pink",
        "rosa rosado rose roze różowy pembe hồng розовый وردي صورتی گلابی गुलाबी গোলাপি gulabi 粉 粉红 ピンク 분홍",
    ),
    (
        "brown",
        "marrón café brun braun marrom castanho marrone bruin brązowy kahverengi cokelat nâu коричневый بني भूरा বাদামি 棕 茶 갈",
    ),
    ("gray", "gris grau cinza cinzento grigio grijs szary gri xám серый رمادي خاکستری 灰 회"),
    ("gold", "golden dorado oro doré dourado золотой ذهبي 金"),
    ("silver", "plateado plata argent silber prata 银 銀"),
    ("navy", "navyblue"),
    ("olive", "olivegreen"),
    ("violet", "violeta violett"),
    ("lightblue", "celeste azzurro голубой 水 babyblue"),
    ("transparent", "clear invisible none seethrough"),
];

/// The two shades that CSS names start with, then other words for each.
const SHADES: [(&str, &str); 2] = [
    ("light", "light lite ligth lihgt ligt pale claro clair hell chiaro licht светло 浅"),
    ("dark", "dark darc drak deep oscuro foncé dunkel escuro scuro donker тёмно 深"),
];

/// Shades that CSS lacks, and the nearest that it has.
const MISSING_SHADES: [(&str, &str); 9] = [
    ("lightred", "lightcoral"),
    ("lightbrown", "tan"),
    ("lightpurple", "plum"),
    ("lightorange", "lightsalmon"),
    ("darkbrown", "saddlebrown"),
    ("darkpurple", "indigo"),
    ("darkpink", "deeppink"),
    ("darkyellow", "goldenrod"),
    ("darknavy", "midnightblue"),
];

/// Each other word as it is compared, and ours for it.
type Index = Vec<(String, &'static str)>;
static NAME_INDEX: LazyLock<Index> = LazyLock::new(|| index(NAMES));
static SHADE_INDEX: LazyLock<Index> = LazyLock::new(|| index(&SHADES));

fn index(table: &[(&'static str, &str)]) -> Index {
    let mut index = Vec::new();
    for (ours, others) in table {
        index.extend(others.split(' ').map(|other| (skeleton(other), *ours)));
    }
    index
}

/// The CSS name that `text`, in lower case, most likely stands for.
pub(super) fn meant(text: &str) -> Option<String> {
    let joined = text.replace([' ', '-', '_'], "");
    if let Some(name) = translated(&joined) {
        return Some(name.into());
    }
    let guess = guessed(&joined);
    if let Some(name) = guess.filter(|name| suggest::is_very_like(&joined, name)) {
        return Some(name.into());
    }
    // `light brown` is no slip for `lightgreen`.
    if let Some(name) = shaded(&joined) {
        return Some(name);
    }
    let ending =
        || Color::names().filter(|name| joined.ends_with(name)).max_by_key(|name| name.len());
    nearly_translated(&joined).or(guess).or_else(ending).map(Into::into)
}

/// As [`meant`], where `text` may well be no colour at all, so that only a near miss is guessed.
pub(super) fn surely_meant(text: &str) -> Option<String> {
    let joined = text.replace([' ', '-', '_'], "");
    if let Some(name) = near_miss(&joined) {
        return Some(name.into());
    }
    let (shade, base) = split_shade(&joined)?;
    Some(with_shade(shade, near_miss(&base)?))
}

/// Many short words are one letter from a rare colour, as `fan` is from `tan`, or sound like one.
fn near_miss(word: &str) -> Option<&'static str> {
    let exact = Color::names().find(|name| *name == word).or_else(|| translated(word));
    let rare = Color::names().filter(|_| word.len() > 5);
    let names = NAMES.iter().map(|(name, _)| *name).chain(rare);
    let alike = names.filter(|name| word.len() > 2 && name.as_bytes()[0] == word.as_bytes()[0]);
    exact.or_else(|| {
        suggest::likeliest(word, alike).filter(|name| suggest::is_very_like(word, name))
    })
}

pub(in crate::languages::nini) fn is_shade(word: &str) -> bool {
    split_shade(word).is_some_and(|(_, base)| base.is_empty())
}

fn translated(word: &str) -> Option<&'static str> {
    // Chinese, Japanese and Korean may add their word for "colour".
    let word = skeleton(word.trim_end_matches(['色', '색']));
    NAME_INDEX.iter().find(|(other, _)| *other == word).map(|(_, name)| *name)
}

/// A listed word with a slip or with another ending: `amarilo`, `rojos`, `красная`.
fn nearly_translated(word: &str) -> Option<&'static str> {
    const ENDINGS: [char; 8] = ['a', 'e', 'o', 's', 'я', 'ы', 'и', 'й'];
    let word = skeleton(word);
    let (first, stem) = (word.chars().next()?, word.trim_end_matches(ENDINGS));
    let is_near = |other: &str| {
        let has_stem = stem.len() > 2 && other.trim_end_matches(ENDINGS) == stem;
        has_stem || (other.len() > 5 && suggest::is_slip(&word, other))
    };
    let mut alike =
        NAME_INDEX.iter().filter(|(other, _)| word.len() > 4 && other.starts_with(first));
    alike.find(|(other, _)| is_near(other)).map(|(_, name)| *name)
}

fn shaded(joined: &str) -> Option<String> {
    let (shade, base) = split_shade(joined)?;
    Some(with_shade(shade, translated(&base).or_else(|| guessed(&base))?))
}

fn with_shade(shade: &str, base: &str) -> String {
    let name = format!("{shade}{base}");
    if Color::named(&name).is_some() {
        return name;
    }
    let nearest = MISSING_SHADES.iter().find(|(missing, _)| *missing == name);
    nearest.map_or(base, |(_, nearest)| nearest).into()
}

/// The shade at either end of `joined`, and the rest of it.
fn split_shade(joined: &str) -> Option<(&'static str, String)> {
    let joined = skeleton(joined);
    for (word, shade) in SHADE_INDEX.iter() {
        if let Some(base) = joined.strip_prefix(word).or_else(|| joined.strip_suffix(word)) {
            return Some((shade, base.to_owned()));
        }
    }
    None
}

/// A misspelt or shortened name. The basic colours come first, to win a tie.
fn guessed(word: &str) -> Option<&'static str> {
    let names = || NAMES.iter().map(|(name, _)| *name).chain(Color::names());
    let shortened = || names().find(|name| word.len() >= 3 && name.starts_with(word));
    // Two slips make a colour of many a short word: `grass`, `brick`.
    let is_likely = |name: &&str| word.len() > 5 || suggest::is_very_like(word, name);
    suggest::likeliest(word, names()).filter(is_likely).or_else(shortened)
}
