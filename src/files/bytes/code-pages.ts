// A table has few words, too few for letter statistics. But its headings nearly always have a word such as "time" or
// "temperature", which only the right code page spells. Statistics decide when none is found.
import type { Encoding } from '../../model/import';

const SAMPLE_BYTES = 65_536;

const SIMPLIFIED_CHINESE = /时间|日期|时刻|温度|湿度|压力|流量|功率|电压|电流|电量|风速|数值|名称|单位|状态|设备|序号/g;
const TRADITIONAL_CHINESE = /時間|日期|時刻|溫度|濕度|壓力|流量|功率|電壓|電流|風速|數值|名稱|單位|狀態|設備|測站/g;
const JAPANESE = /時間|日時|日付|時刻|年月|温度|気温|湿度|圧力|流量|電力|電圧|電流|風速|名称|単位|状態|データ|実績/g;
const KOREAN = /시간|일시|날짜|일자|시각|온도|기온|습도|압력|유량|전력|전압|전류|풍속|단위|상태|지점|측정/g;
const CYRILLIC = /дата|время|темпер|давлен|расход|мощност|напряж|значен|скорост|уровен|параметр|тиск|година/g;

/** In lower case. Of code pages that spell equally many, the first is taken. */
const HEADING_WORDS: readonly [Encoding, RegExp][] = [
  ['gbk', SIMPLIFIED_CHINESE],
  ['big5', TRADITIONAL_CHINESE],
  ['shift_jis', JAPANESE],
  ['euc-jp', JAPANESE],
  ['euc-kr', KOREAN],
  ['windows-1251', CYRILLIC],
  ['koi8-r', CYRILLIC],
  ['ibm866', CYRILLIC],
  ['windows-1253', /ημερομην|ώρα|χρόνος|θερμοκρασ|πίεση|ισχύς|τιμή|υγρασ|παροχή/g],
  ['windows-1255', /תאריך|שעה|זמן|טמפרטור|לחץ|הספק|לחות|צריכה/g],
  ['windows-1256', /تاريخ|وقت|زمان|حرارة|ضغط|قيمة|رطوبة|ساعة/g],
  ['windows-874', /วันที่|เวลา|อุณหภูมิ|ความดัน|ความชื้น|กำลัง|ปริมาณ/g],
];

/** By the names that chardet has for them. Of two code pages that differ in little, Windows' is the commoner. */
const DETECTED: Readonly<Record<string, Encoding>> = {
  GB18030: 'gbk',
  Big5: 'big5',
  Shift_JIS: 'shift_jis',
  'EUC-JP': 'euc-jp',
  'EUC-KR': 'euc-kr',
  'windows-1251': 'windows-1251',
  'KOI8-R': 'koi8-r',
  'windows-1253': 'windows-1253',
  'ISO-8859-7': 'windows-1253',
  'windows-1255': 'windows-1255',
  'ISO-8859-8': 'windows-1255',
  'windows-1256': 'windows-1256',
  'windows-874': 'windows-874',
};

const decodeStart = (bytes: Uint8Array, encoding: Encoding) =>
  new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding).decode(bytes, { stream: true });

function byHeadingWords(sample: Uint8Array): Encoding | undefined {
  let best: Encoding | undefined;
  let bestCount = 0;
  for (const [encoding, words] of HEADING_WORDS) {
    const found = new Set(decodeStart(sample, encoding).toLowerCase().match(words));
    if (found.size <= bestCount) continue;
    best = encoding;
    bestCount = found.size;
  }
  return best;
}

const countHighBytes = (word: string) => word.match(/[\x80-\xFF]/g)?.length ?? 0;

/** The different words that are not all ASCII, a character for each byte. A character's second byte may be `@` to `~`. */
function wordsWithHighBytes(sample: Uint8Array): string[] {
  const text = Array.from(sample, (byte) => String.fromCharCode(byte)).join('');
  const words = new Set(text.match(/(?:[\x80-\xFF][@-~]?|[A-Za-z])+/g));
  return [...words].filter(countHighBytes);
}

/** Latin words have their accents and signs among ASCII letters. Shift JIS starts each kana with 0x82 or 0x83. */
function isOtherScript(word: string): boolean {
  const count = countHighBytes(word);
  // A run of one byte is a drawn line, or padding.
  if (count < 3 || /^(.)\1+$/s.test(word)) return false;
  return count > word.length * 0.7 || /(?:[\x82\x83].){3}/s.test(word);
}

const countAll = (words: readonly string[]) => words.reduce((sum, word) => sum + countHighBytes(word), 0);

async function byStatistics(words: readonly string[]): Promise<Encoding | undefined> {
  const { analyse } = await import('chardet');
  const bytes = Uint8Array.from(` ${words.join(' ')} `, (character) => character.charCodeAt(0));
  // The last word may be cut short, so its end is not held against a code page.
  const whole = bytes.subarray(0, -1);
  const likely = analyse(bytes).filter(({ confidence }) => confidence > 0);
  const ranked = likely.flatMap(({ name }) => DETECTED[name] ?? []);
  return ranked.find((encoding) => !/[\uFFFD\uE000-\uF8FF]/.test(decodeStart(whole, encoding)));
}

/** For text that is neither UTF-8 nor UTF-16. All Latin text is taken for Windows-1252. */
export async function guessCodePage(head: Uint8Array): Promise<Encoding> {
  const sample = head.subarray(0, SAMPLE_BYTES);
  const spelled = byHeadingWords(sample);
  if (spelled) return spelled;
  const words = wordsWithHighBytes(sample);
  if (countAll(words.filter(isOtherScript)) * 2 <= countAll(words)) return 'windows-1252';
  return (await byStatistics(words)) ?? 'windows-1252';
}
