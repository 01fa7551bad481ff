// Which names a query finds, however their letters and punctuation were typed.

// Letters that Unicode does not take apart, and those that are spelled out on other keyboards.
const PLAIN = { ø: "o", ł: "l", ı: "i", đ: "d", ð: "d", ħ: "h", ŋ: "n", ə: "a", ς: "σ" };
Object.assign(PLAIN, { ß: "ss", æ: "ae", œ: "oe", þ: "th" });
const SPELLED = { ä: "ae", ö: "oe", ü: "ue", å: "aa", ø: "oe", đ: "dj", ə: "e" };
const APOSTROPHES = /['`´‘’ʻʼʹʾʿ′.]/g;

const swap = (text, table) =>
  text.replace(new RegExp(`[${Object.keys(table).join("")}]`, "g"), (letter) => table[letter]);

function fold(text) {
  const bare = text.replace(APOSTROPHES, "").normalize("NFKD").replace(/\p{M}/gu, "");
  return swap(bare.toLowerCase(), PLAIN).replace(/[\p{P}\p{Z}]+/gu, " ");
}

/** Texts as they are compared: each with its accents dropped, and with them spelled out. */
function spellings(texts) {
  const all = texts.join("\n").normalize("NFC").toLowerCase();
  return [all, swap(all, SPELLED)].map((text) => fold(text).split("\n"));
}

export class Matcher {
  /** `places` has the phrases that say where the points are, and each point's among them. */
  constructor(points, places) {
    Object.assign(this, { points, placeOf: places?.of });
    this.names = spellings(points.name);
    this.places = spellings(places?.text ?? []);
  }

  /**
   * The rows that have every word of a query, in ranks: whole names, beginnings, other parts, and
   * last those for which some of the words say where they are.
   */
  find(query) {
    const { points, placeOf } = this;
    const [plain, spelled] = spellings([query]).map(([text]) => text.trim());
    const others = spelled.split(" ");
    const words = plain.split(" ").map((word, at) => [word, others[at]]);
    const has = ([first, second], at, [word, other]) =>
      first[at].includes(word) || second[at].includes(other) || second[at].includes(word);
    const ranks = [[], [], [], []];
    points.name.forEach((name, row) => {
      const inName = (word) => has(this.names, row, word);
      // A query of punctuation alone is taken as it is.
      if (plain ? words.every(inName) : name.includes(query)) {
        const forms = this.names.map((texts) => texts[row].trim());
        const whole = forms.includes(plain) || forms.includes(spelled);
        ranks[whole ? 0 : forms.some((form) => form.startsWith(plain)) ? 1 : 2].push(row);
      } else if (points.id[row] === query) {
        ranks[1].push(row);
      } else if (placeOf && words.length > 1 && words.some(inName)) {
        const inPlace = (word) => has(this.places, placeOf[row], word);
        if (words.every((word) => inName(word) || inPlace(word))) ranks[3].push(row);
      }
    });
    return ranks;
  }
}
