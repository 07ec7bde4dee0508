#include "cli/suggestion.hpp"

#include <algorithm>
#include <cctype>

#include "model/text/lines.hpp"

namespace fvrptw::cli {
namespace {

/// Without leading dashes, and in lower case.
std::string stem(std::string_view word) {
  std::string letters(word.substr(std::min(word.find_first_not_of('-'), word.size())));
  for (char& letter : letters) letter = std::tolower(static_cast<unsigned char>(letter));
  return letters;
}

}  // namespace

std::string suggestion(std::string_view word, const std::vector<std::string>& names) {
  constexpr std::size_t kLettersForEachSlip = 3;
  const std::string typed = stem(word);
  const std::string* nearest = nullptr;
  std::size_t fewest = 0;
  for (const std::string& name : names) {
    const std::string meant = stem(name);
    const std::size_t count = text::edit_distance(typed, meant);
    const bool abbreviates = typed.size() > 1 && meant.starts_with(typed);
    if (!abbreviates && count > typed.size() / kLettersForEachSlip) continue;
    if (nearest != nullptr && count >= fewest) continue;
    nearest = &name;
    fewest = count;
  }
  return nearest != nullptr ? " (did you mean " + *nearest + "?)" : "";
}

}  // namespace fvrptw::cli
