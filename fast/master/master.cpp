#include "fast/master/master.hpp"

#include <utility>

namespace fvrptw::fast {

std::size_t MasterState::bytes() const {
  constexpr std::size_t kPerAllocation = 16;
  std::size_t sum = cuts.size() * sizeof(CutPtr) + basis.rows.size() + basis.columns.size();
  for (const Column& column : columns) {
    sum += sizeof column + kPerAllocation + column.route.visits.size() * sizeof(int);
  }
  return sum;
}

int Master::add_routes(std::vector<Route> routes) {
  int added = 0;
  for (Route& route : routes) {
    if (!enter(route)) continue;
    add_column(std::move(route));
    ++added;
  }
  return added;
}

void Master::drop_slack_cuts() {
  std::vector<int> slack;
  for (int row = rows_.first_cut(); row < rows_.size(); ++row) {
    if (is_slack(row) && !rows_.cuts()[row - rows_.first_cut()]->is_permanent())
      slack.push_back(row);
  }
  if (slack.empty()) return;
  remove_rows(slack);
  rows_.remove(slack);
}

}  // namespace fvrptw::fast
