#include "model/sheet/heading.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>
#include <vector>

#include "model/text/lines.hpp"

namespace fvrptw::sheet {
namespace {

// clang-format off
constexpr auto kVocabulary = std::to_array<std::pair<Topics, std::string_view>>({
  {0, "of the in is at a total gross string decimal 1 84 de"},
  {topic::id, "id ids code key index nummer # no nr num number"},
  {topic::name, "name label nom nombre naam bezeichnung"},
  {topic::place, "customer cust client shop store site stop location node recipient consignee company outlet destination supplier place kunde kunden filiale cliente klant"},
  {topic::order, "order job shipment consignment task auftrag auftrags commande pedido"},
  {topic::type, "type kind role typ"},
  {topic::x, "x easting"},
  {topic::y, "y northing"},
  {topic::latitude, "lat latitude breitengrad latitud"},
  {topic::longitude, "lon lng long longitude längengrad longitud"},
  {topic::position, "coord coords cord coordinate coordinates pos position gps geo koordinaten"},
  {topic::delivery, "delivery deliveries deliver delivered drop dropoff liefer lieferung livraison"},
  {topic::pickup, "pickup pickups collection collect abholung"},
  {topic::from, "from after von ab"},
  {topic::to, "to by until till before bis"},
  {topic::cost, "cost costs price rate kosten € $ £ eur usd gbp"},
  {topic::per, "per pro variable"},
  {topic::detail, "address addr street city town zip postcode postal country county state region phone telephone tel mobile email mail contact note notes comment comments remark remarks instruction instructions description reference ref url website colour color created updated invoice sku product plate registration adresse straße strasse ort plz telefon bemerkung notiz"},
  {topic::start, "ready earliest early open opens opening start starts begin begins öffnet beginn ouverture"},
  {topic::end, "due latest late close closes closing end ends finish deadline schließt ende fermeture"},
  {topic::window, "window windows tw slot timeslot zeitfenster créneau"},
  {topic::time, "time times arrival arrive zeit uhrzeit"},
  {topic::date, "date day datum"},
  {topic::service, "service unload unloading loading handling dwell entladezeit standzeit"},
  {topic::duration, "duration dur dauer durée"},
  {topic::count, "demand demands quantity qty count amount unit units available menge anzahl bedarf quantité cantidad"},
  {topic::items, "item items pallet pallets box boxes parcel parcels package packages crate crates cases piece pieces pcs carton cartons colli paletten palettes"},
  {topic::load, "load loads"},
  {topic::heavy, "heavy schwer schwere lourd"},
  {topic::fragile, "fragile zerbrechlich zerbrechliche"},
  {topic::weight, "weight weights wt mass gewicht poids peso"},
  {topic::weight | topic::limit, "payload nutzlast"},
  {topic::size, "size"},
  {topic::height, "height höhe"},
  {topic::heights, "heights"},
  {topic::stack, "stack stacks"},
  {topic::capacity, "capacity cap kapazität capacité"},
  {topic::vehicle, "vehicle truck van lorry fahrzeug"},
  {topic::vehicles, "vehicles trucks vans lorries fleet fahrzeuge"},
  {topic::depot, "depot depots warehouse hub base yard dépôt lager"},
  {topic::shift, "shift working schicht"},
  {topic::skills, "skill skills requires needs requirements equipment"},
  {topic::required, "required needed"},
  {topic::distance, "distance dist range"},
  {topic::limit, "max maximum limit"},
  {topic::fixed, "fixed"},
  {topic::prize, "prize penalty reward"},
  {topic::driver, "driver fahrer"},
  {topic::other_rule, "volume vol cbm ldm litres liters ton tons length width light stackable temperature frozen chilled refrigerated hazmat hazardous release break lunch closed weekday appointment eta departure wait waiting setup route tour trip trips sequence precedence speed optional mandatory return returns backhaul tailgate liftgate"},
});
// clang-format on

const std::map<std::string_view, Topics>& topics_by_word() {
  static const auto words = [] {
    std::map<std::string_view, Topics> all;
    for (const auto& [topics, listed] : kVocabulary) {
      for (const std::string_view word : text::pieces(listed, " ")) all.emplace(word, topics);
    }
    return all;
  }();
  return words;
}

bool is_known(std::string_view word) { return topics_by_word().contains(word) || unit_named(word); }

struct Word {
  std::string text;
  bool bracketed = false;
};

/// Cuts at punctuation, between letters and digits, and before a capital that follows a small
/// letter.
std::vector<Word> cut_into_words(std::string_view written) {
  constexpr std::size_t kLongest = 256;
  enum class Sort { mark, symbol, digit, small, capital };
  const auto sort_of = [](char c) {
    if (c == '#' || c == '$') return Sort::symbol;
    if (text::is_digit(c)) return Sort::digit;
    if (text::is_letter(c) && text::to_upper(c) == c) return Sort::capital;
    return text::is_letter(c) || static_cast<unsigned char>(c) >= 0x80 ? Sort::small : Sort::mark;
  };
  std::vector<Word> words;
  bool bracketed = false;
  Sort last = Sort::mark;
  for (const char c : written.substr(0, kLongest)) {
    const Sort sort = c == '\'' ? last : sort_of(c);
    if (c == '(' || c == '[' || c == ')' || c == ']') bracketed = c == '(' || c == '[';
    if (sort != Sort::mark && c != '\'') {
      const bool goes_on = sort == last || (last == Sort::capital && sort == Sort::small);
      if (!goes_on) words.push_back({.bracketed = bracketed});
      words.back().text += c;
    }
    last = sort;
  }
  for (Word& word : words) word.text = text::to_lower(word.text);
  return words;
}

/// "twstart" as "tw" and "start". Empty unless known words make up all of it.
std::vector<std::string_view> parts_of(std::string_view word, int most_parts) {
  const auto may_be_part = [](std::string_view part) {
    return (part.size() > 1 || part == "x" || part == "y") && is_known(part);
  };
  if (may_be_part(word)) return {word};
  for (std::size_t length = word.size() - 1; length > 0 && most_parts > 1; --length) {
    if (!may_be_part(word.substr(0, length))) continue;
    std::vector<std::string_view> parts = parts_of(word.substr(length), most_parts - 1);
    if (parts.empty()) continue;
    parts.insert(parts.begin(), word.substr(0, length));
    return parts;
  }
  return {};
}

std::vector<Word> words_of(std::string_view written) {
  constexpr int kMostParts = 4;
  constexpr std::size_t kLongestCompound = 32;
  std::vector<Word> words;
  for (const Word& word : cut_into_words(written)) {
    const bool may_be_compound = word.text.size() <= kLongestCompound;
    const auto parts = parts_of(word.text, may_be_compound ? kMostParts : 1);
    if (parts.empty()) words.push_back(word);
    for (const std::string_view part : parts) words.push_back({std::string(part), word.bracketed});
  }
  return words;
}

/// A misspelt constraint is no more to be dropped than a well-spelt one.
bool resembles_a_constraint(std::string_view word) {
  constexpr std::size_t kShortest = 6;
  if (word.size() < kShortest) return false;
  return std::ranges::any_of(topics_by_word(), [&](const auto& known) {
    const auto& [spelling, topics] = known;
    // One slip leaves one of the two ends as it is, and that is much quicker to see.
    return (topics & topic::kConstraining) != 0 && spelling.size() + 1 >= word.size() &&
           spelling.size() <= word.size() + 1 &&
           (spelling.starts_with(word.substr(0, 2)) ||
            spelling.ends_with(word.substr(word.size() - 2))) &&
           text::edit_distance(word, spelling) <= 1;
  });
}

void add_word(const Word& word, Heading& heading) {
  const bool is_ordinal = word.text == "second" && !word.bracketed;
  if (const std::optional<Unit> unit = is_ordinal ? std::nullopt : unit_named(word.text)) {
    if (heading.unit && heading.unit != unit) heading.topics |= topic::other_rule;
    heading.unit = unit;
  } else if (const auto known = topics_by_word().find(word.text); known != topics_by_word().end()) {
    if (known->second == topic::longitude) heading.longitude_first = !heading.has(topic::latitude);
    heading.topics |= known->second;
  } else if (word.bracketed) {
    heading.remark += word.text + ' ';
  } else {
    heading.topics |=
        topic::unknown | (resembles_a_constraint(word.text) ? Topics{topic::other_rule} : 0);
  }
}

}  // namespace

Heading parse_heading(std::string_view written) {
  const std::vector<Word> words = words_of(written);
  const auto has_word = [&](std::string_view choices) {
    return std::ranges::any_of(
        words, [&](const Word& word) { return text::is_one_of(word.text, choices); });
  };
  Heading heading{.says_hhmm = has_word("hh hhmm") ||
                               text::to_lower(written).find("h:mm") != std::string::npos};
  const bool gives_answers = has_word("yes n true");
  for (const Word& word : words) {
    if (heading.says_hhmm && text::is_one_of(word.text, "h hh mm ss hhmm")) continue;
    if (gives_answers && text::is_one_of(word.text, "yes no y n true false")) continue;
    add_word(word, heading);
  }
  // "No. of pallets" counts them, and "pallet no." names one.
  if (words.size() > 1 && text::is_one_of(words.front().text, "# no nr num number") &&
      heading.has(topic::kConstraining)) {
    heading.topics = (heading.topics & ~Topics{topic::id}) | topic::count;
  }
  return heading;
}

}  // namespace fvrptw::sheet
