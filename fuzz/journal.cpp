#include "fuzz/journal.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/text/lines.hpp"

namespace fvrptw::fuzz {

std::string_view to_string(Fault fault) {
  switch (fault) {
    case Fault::crash:
      return "crash";
    case Fault::hang:
      return "hang";
    case Fault::not_started:
      return "not started";
    case Fault::no_answer:
      return "no answer";
    case Fault::invalid_plan:
      return "invalid plan";
    case Fault::invalid_route:
      return "invalid route";
    case Fault::false_infeasible:
      return "false infeasible";
    case Fault::worse_cost:
      return "worse cost";
    case Fault::beats_oracle:
      return "better than the oracle";
    case Fault::invalid_bound:
      return "invalid bound";
    case Fault::bad_certificate:
      return "bad certificate";
    case Fault::false_claim_verified:
      return "false claim verified";
    case Fault::wrong_price:
      return "wrong price";
    case Fault::wrong_label:
      return "wrong label";
    case Fault::wrong_culprit:
      return "wrong culprit";
  }
  return "fault";
}

std::string to_string(const Finding& finding) {
  return finding.subject + ": " + std::string(to_string(finding.fault)) + ": " + finding.detail;
}

std::string side_by_side(std::string_view left_title, std::string_view left,
                         std::string_view right_title, std::string_view right) {
  constexpr std::size_t kMostRows = 24;
  constexpr std::size_t kWidest = 60;
  if (left.empty()) return "";
  std::vector<std::string_view> lefts = text::pieces(left, "\n");
  std::vector<std::string_view> rights = text::pieces(right, "\n");
  lefts.insert(lefts.begin(), left_title);
  rights.insert(rights.begin(), right_title);
  const std::size_t rows = std::max(lefts.size(), rights.size());
  lefts.resize(rows);
  rights.resize(rows);
  const std::size_t width =
      std::min(kWidest, std::ranges::max(lefts, {}, &std::string_view::size).size());
  std::string table;
  for (std::size_t row = 0; row < std::min(rows, kMostRows); ++row) {
    const std::string_view gap = rights[row].empty() ? "" : " ";
    table += fmt::format("    {:{}.{}}  |{}{}\n", lefts[row], width, width, gap, rights[row]);
  }
  return rows > kMostRows ? table + "    ...\n" : table;
}

std::int64_t count_of(const Tally& tally, std::string_view name) {
  const auto found = tally.find(name);
  return found == tally.end() ? 0 : found->second;
}

void Journal::record(const Entry& entry) {
  switch (entry.type) {
    case Entry::Type::begin:
      subject_ = entry.text;
      break;
    case Entry::Type::count:
      tally_[entry.text] += entry.number;
      break;
    case Entry::Type::fail:
      findings_.push_back({subject_, static_cast<Fault>(entry.number), entry.text});
      break;
    case Entry::Type::answer:
      findings_.back().answer = entry.text;
      break;
  }
  if (on_entry_) on_entry_(entry);
}

}  // namespace fvrptw::fuzz
