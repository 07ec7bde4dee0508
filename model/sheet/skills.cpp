#include "model/sheet/skills.hpp"

#include <algorithm>
#include <set>

namespace fvrptw::sheet {
namespace {

constexpr std::string_view kBetweenSkills = ",;|+/\n";
constexpr std::string_view kBetweenWords = " \t";

bool lists_several(const Table& table) {
  return std::ranges::any_of(table.rows(), [&](const Record& row) {
    return table.cell(row, Role::skills).find_first_of(kBetweenSkills) != std::string_view::npos;
  });
}

std::set<std::string> skills_in(std::string_view cell, std::string_view separators) {
  std::set<std::string> skills;
  // Programs write lists like ["cold", "lift"].
  std::string bare(cell);
  std::erase_if(
      bare, [](char c) { return std::string_view("[]{}()\"'").find(c) != std::string_view::npos; });
  for (const std::string_view skill : text::pieces(bare, separators)) {
    if (!text::is_one_of(skill, "- none")) skills.insert(text::to_lower(skill));
  }
  return skills;
}

}  // namespace

std::vector<std::optional<std::vector<int>>> allowed_by_skills(const Orders& orders) {
  const Table& table = orders.table;
  const bool fleet_has_skills = orders.fleet && orders.fleet->has(Role::skills);
  // "tail lift" is one skill where commas part them, and otherwise two that go together.
  const std::string_view separators =
      lists_several(table) || (fleet_has_skills && lists_several(*orders.fleet)) ? kBetweenSkills
                                                                                 : kBetweenWords;
  std::vector<std::set<std::string>> needs(orders.size());
  for (int site = 0; site < orders.size(); ++site) {
    if (!orders.draft.sites[site].is_depot)
      needs[site] = skills_in(table.cell(orders.row(site), Role::skills), separators);
    if (needs[site].empty() || fleet_has_skills) continue;
    const Column& column = *table.find(Role::skills);
    table.at(orders.row(site))
        .ask(fmt::format("the column {} asks for skills, but no fleet file says which vehicles "
                         "have them; add a column 'skills' to one",
                         column.quoted()),
             {column.as("note", "if any vehicle will do")});
    return {};
  }
  std::vector<std::optional<std::vector<int>>> of_types;
  if (!orders.fleet) return of_types;
  std::set<std::string> offered;
  for (const Record& row : orders.fleet->rows()) {
    const std::set<std::string> skills =
        skills_in(orders.fleet->cell(row, Role::skills), separators);
    offered.insert(skills.begin(), skills.end());
    std::vector<int> allowed;
    for (int site = 0; site < orders.size(); ++site) {
      if (!orders.draft.sites[site].is_depot && std::ranges::includes(skills, needs[site]))
        allowed.push_back(site);
    }
    of_types.push_back(std::ssize(allowed) == orders.draft.customers() ? std::nullopt
                                                                       : std::optional(allowed));
  }
  for (int site = 0; site < orders.size(); ++site) {
    if (std::ranges::includes(offered, needs[site]) || table.find(Role::skills)->stated) continue;
    const Column& column = *table.find(Role::skills);
    table.at(orders.row(site))
        .ask(
            fmt::format("a skill in {} is none of any vehicle's; is it spelt as in the fleet file?",
                        text::excerpt(column.cell(orders.row(site)))),
            {column.as("skills", "if no vehicle may serve such an order")});
    break;
  }
  return of_types;
}

}  // namespace fvrptw::sheet
