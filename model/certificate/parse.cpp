// Reads the text format of docs/certificates.md.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "model/certificate.hpp"

namespace fvrptw::proof {
namespace {

/// The words of a text, line by line, without blank lines and comments.
class Words {
 public:
  Words(std::string_view text, std::string_view source) : text_(text), source_(source) {
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    if (text_.starts_with(kByteOrderMark)) text_.remove_prefix(kByteOrderMark.size());
  }

  /// Moves to the next line that has a word; false at the end. The current line must be used up.
  bool next_line() {
    if (!word_.empty()) expected("the end of the line");
    while (word_.empty() && !text_.empty()) {
      const auto end = std::ranges::find_if(text_, [](char c) { return c == '\n' || c == '\r'; });
      line_ = {text_.begin(), end};
      text_.remove_prefix(line_.size());
      text_.remove_prefix(text_.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text_.size()));
      line_ = line_.substr(0, line_.find('#'));
      ++line_number_;
      advance();
    }
    return !word_.empty();
  }

  /// Whether a word is left before the next bar or the end of the line.
  [[nodiscard]] bool more() const { return !word_.empty() && word_ != "|"; }

  bool take(std::string_view word) {
    if (word_ != word) return false;
    advance();
    return true;
  }

  void require(std::string_view word) {
    if (!take(word)) expected(fmt::format("'{}'", word));
  }

  template <class T>
  T number() {
    T value{};
    const auto [end, error] = std::from_chars(word_.data(), word_.data() + word_.size(), value);
    if (error != std::errc{} || end != word_.data() + word_.size()) {
      expected(fmt::format("a whole number of {} bits", 8 * sizeof(T)));
    }
    advance();
    return value;
  }

  template <class T>
  std::vector<T> numbers() {
    std::vector<T> list;
    while (more()) list.push_back(number<T>());
    return list;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(
        fmt::format("{}:{}: {}", source_, std::max<std::size_t>(line_number_, 1), cause));
  }

  [[noreturn]] void expected(std::string_view what) const {
    constexpr std::size_t kMostShown = 30;
    std::string shown(word_.substr(0, kMostShown));
    std::ranges::replace_if(shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    fail(fmt::format("expected {}, found {}", what, shown.empty() ? "nothing" : "'" + shown + "'"));
  }

 private:
  void advance() {
    const auto blank = [](char c) { return c == ' ' || c == '\t'; };
    const auto begin = std::ranges::find_if_not(line_, blank);
    const auto end = std::find_if(begin, line_.end(), blank);
    word_ = {begin, end};
    line_ = {end, line_.end()};
  }

  std::string_view text_;  ///< After the current line.
  std::string_view line_;  ///< After the current word.
  std::string_view word_ = "";
  std::string_view source_;
  std::size_t line_number_ = 0;
};

void read_header(Words& words, Certificate& certificate) {
  words.next_line();
  words.require("fvrptw-certificate");
  if (const int version = words.number<int>(); version != 1) {
    words.fail(fmt::format("this is a certificate of format {}; only format 1 is known", version));
  }
  words.next_line();
  words.require("customers");
  certificate.customers = words.number<int>();
  words.next_line();
  if (words.take("bound")) {
    certificate.bound = Cost{words.number<std::int64_t>()};
  } else if (!words.take("infeasible")) {
    words.expected("'bound' or 'infeasible'");
  }
  words.next_line();
}

Stack read_stack(Words& words) {
  Stack stack;
  while (words.more()) {
    Layer& layer = stack.emplace_back();
    layer.customer = words.number<int>();
    layer.fragile = words.take("L");
    if (!layer.fragile && !words.take("H")) words.expected("'H' or 'L'");
    layer.count = Load{words.number<std::int64_t>()};
  }
  return stack;
}

Plan read_plan_lines(Words& words) {
  Plan plan;
  if (words.more()) plan.cost = Cost{words.number<std::int64_t>()};
  words.next_line();
  while (words.take("route")) {
    Route& route = plan.routes.emplace_back();
    route.customers = words.numbers<int>();
    words.next_line();
    if (words.take("times")) {
      while (words.more()) route.start_times.emplace_back(words.number<std::int64_t>());
      words.next_line();
    }
    for (; words.take("stack"); words.next_line()) route.stacks.push_back(read_stack(words));
  }
  return plan;
}

std::optional<Cut> read_cut(Words& words) {
  if (words.take("capacity")) return CapacityCut{words.numbers<int>()};
  if (!words.take("rank1")) return std::nullopt;
  RankOneCut cut{.denominator = words.number<int>()};
  for (std::vector<int>* list : {&cut.customers, &cut.numerators, &cut.memory_sites}) {
    words.require("|");
    *list = words.numbers<int>();
  }
  words.require("|");
  while (words.more()) {
    const int first = words.number<int>();
    cut.memory_edges.emplace_back(first, words.number<int>());
  }
  return cut;
}

Duals read_duals(Words& words) {
  Duals duals{.scale = words.number<std::int64_t>(), .fleet = words.number<std::int64_t>()};
  words.require("|");
  duals.customers = words.numbers<std::int64_t>();
  words.require("|");
  while (words.more()) {
    duals.cuts.push_back({.cut = words.number<int>(), .value = words.number<std::int64_t>()});
  }
  return duals;
}

DropArcs read_drop(Words& words) {
  DropArcs drop;
  while (words.take("|")) {
    const int from = words.number<int>();
    while (words.more()) drop.arcs.emplace_back(from, words.number<int>());
  }
  return drop;
}

Branch read_branch(Words& words) {
  if (words.take("fleet")) return {Branch::Kind::fleet, words.number<int>()};
  const bool arc = words.take("arc");
  if (!arc && !words.take("pair")) words.expected("'fleet', 'arc' or 'pair'");
  return {arc ? Branch::Kind::arc : Branch::Kind::pair, words.number<int>(), words.number<int>()};
}

Step read_step(Words& words) {
  if (words.take("duals")) return read_duals(words);
  if (words.take("drop")) return read_drop(words);
  if (words.take("list")) return ListRoutes{};
  if (words.take("branch")) return read_branch(words);
  if (words.take("leaf")) return Leaf{};
  if (!words.take("neighbourhoods")) words.expected("a step or 'end'");
  Neighbourhoods hint;
  while (words.take("|")) hint.of_site.push_back(words.numbers<int>());
  return hint;
}

}  // namespace

Certificate parse_certificate(std::string_view text, std::string_view source) {
  Words words(text, source);
  Certificate certificate;
  read_header(words, certificate);
  if (words.take("plan")) certificate.plan = read_plan_lines(words);
  while (std::optional<Cut> cut = read_cut(words)) {
    certificate.cuts.push_back(std::move(*cut));
    words.next_line();
  }
  while (!words.take("end")) {
    certificate.steps.push_back(read_step(words));
    if (!words.next_line()) words.fail("the certificate is cut short: its 'end' is missing");
  }
  if (words.next_line()) words.expected("nothing after 'end'");
  return certificate;
}

}  // namespace fvrptw::proof
